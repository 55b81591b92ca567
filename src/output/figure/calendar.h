/* A calendar with a column for each week and a row for each weekday. Years in which every week
 * repeats the one before fold into a line of text, so it may run to 9999. */
#ifndef DT_OUTPUT_FIGURE_CALENDAR_H
#define DT_OUTPUT_FIGURE_CALENDAR_H

#include "base/date.h"
#include "output/figure/figure.h"

typedef struct {
    dt_colour fill;
    char mark[8];  /* up to three characters, so that colour is not the only sign */
    char tip[248]; /* follows the date in the tooltip */
} dt_date_look;

/* Each date becomes <g data-date="2025-09-01" data-key="3">, without the key if it is DT_NONE. */
typedef struct {
    dt_day first;
    dt_day last;
    /* Equal for dates that are alike, such as a DayType. Called for every date: keep it cheap. */
    uint32_t (*key_on)(const void *context, dt_day day);
    /* Called only for dates that are drawn. `look` starts hollow and empty. */
    void (*describe)(const void *context, dt_day day, uint32_t key, dt_date_look *look);
    const void *context;
} dt_calendar_figure;

void dt_draw_calendar(dt_sink *sink, const dt_figure *figure, const dt_calendar_figure *calendar);

#endif
