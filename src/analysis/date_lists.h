/* The dates of every DayType, in space that does not grow with the length of the calendar. */
#ifndef DT_ANALYSIS_DATE_LISTS_H
#define DT_ANALYSIS_DATE_LISTS_H

#include "analysis/weekdays.h"
#include "extract/feed.h"

/* Only the first and last week of a long span are spelled out. */
typedef struct {
    dt_day day;
    uint32_t inner_weeks; /* if not 0, the entry stands for this many dates, a week apart */
} dt_date_entry;

static inline uint32_t dt_entry_dates(dt_date_entry entry)
{
    return DT_MAX(entry.inner_weeks, 1U);
}

typedef struct {
    dt_date_entry *entries; /* by day; the first and the last are single dates */
    size_t entry_count;
    uint32_t date_count;
    uint32_t weekday_dates[7];
    dt_weekdays weekdays;
} dt_date_list;

/* How many of the dates fall on these days. */
uint32_t dt_dates_on(const dt_date_list *list, dt_weekdays weekdays);

typedef struct {
    dt_date_list *of_daytype;
    dt_date_entry *entries;
} dt_date_lists;

/* Free the lists after a failure too. */
bool dt_list_dates(const dt_feed *feed, dt_date_lists *lists, dt_error *error);
void dt_date_lists_free(dt_date_lists *lists);

#endif
