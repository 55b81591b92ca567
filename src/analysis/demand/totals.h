/* Adds counts up without counting anyone twice. */
#ifndef DT_ANALYSIS_DEMAND_TOTALS_H
#define DT_ANALYSIS_DEMAND_TOTALS_H

#include "analysis/demand/counts.h"

/* The boardings on a date, in an hour or all day, on a line or the whole system. */
typedef struct {
    dt_day date;
    int hour;      /* or DT_ALL_DAY */
    uint32_t line; /* or DT_NONE */
    double boardings;
    uint32_t trip_count; /* the trips counted, if it is a sum over trips; else 0 */
    bool is_of_lines;    /* a sum over lines, which may not be all of the feed's */
    bool is_of_times;    /* a sum over parts of the day */
} dt_total;

typedef DT_ARRAY(dt_total) dt_totals;

/* By date, then hour. Sorts the counts, and warns of those that repeat or overlap. */
bool dt_add_up_counts(dt_ridership *ridership, dt_totals *totals, dt_error *error);

#endif
