/* The pages of diff and history, and the parts that they share. */
#ifndef DT_OUTPUT_PAGE_CHANGES_H
#define DT_OUTPUT_PAGE_CHANGES_H

#include "analysis/change_map.h"
#include "output/figure/chart.h"
#include "output/page/page.h"
#include "output/text/change_words.h"

/* `context` is a dt_release_diff. */
bool dt_render_diff_page(const dt_result *result, const void *context, const dt_options *options,
                         dt_sink *sink, dt_error *error);
/* `context` is a dt_release_history. */
bool dt_render_history_page(const dt_result *result, const void *context, const dt_options *options,
                            dt_sink *sink, dt_error *error);

void dt_page_opening(dt_sink *sink, const dt_opening *opening);
/* Writes a grid as a table, with a note if it has `left_out` rows too few, and frees it. */
bool dt_page_grid(dt_sink *sink, const char *id, dt_grid grid, size_t left_out, dt_error *error);

/* ---- A calendar coloured by the size of change ---- */

typedef struct {
    uint32_t key;        /* equal for dates that are alike; DT_NONE where there is no release */
    const char *release; /* its name, for the tooltip; may be NULL */
    bool is_compared;    /* else the overlap holds only `size_b` */
    dt_overlap overlap;
} dt_date_change;

typedef struct {
    dt_period period;
    dt_date_change (*change_on)(const void *context, dt_day day);
    const void *context;
    double epsilon;
    bool is_history; /* then the legend has the dates of the first release */
} dt_change_calendar;

/* The legends of this and the next two are their own. */
void dt_draw_change_calendar(dt_sink *sink, dt_figure figure, const dt_change_calendar *calendar);

bool dt_draw_change_map(dt_sink *sink, dt_figure figure, const dt_change_map *map, dt_error *error);

/* ---- Trips on each date, with a line for weekdays, Saturdays and Sundays ---- */

typedef struct {
    const char *name;                                    /* follows the kind of day in the legend */
    double (*trips_on)(const void *context, dt_day day); /* NAN for a date that is not covered */
    const void *context;
} dt_trip_source;

/* For one source, or an old and a new one. The chart ends at most two years after `last_start`. */
bool dt_draw_trip_timeline(dt_sink *sink, dt_figure figure, dt_period period, dt_day last_start,
                           const dt_trip_source *sources, size_t count, dt_error *error);

#endif
