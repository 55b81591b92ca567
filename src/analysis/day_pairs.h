/* Which DayType of one release meets which of another. The cost follows the edges and exceptions of
 * the two calendars, not their length. */
#ifndef DT_ANALYSIS_DAY_PAIRS_H
#define DT_ANALYSIS_DAY_PAIRS_H

#include "analysis/complete_period.h"
#include "analysis/weekdays.h"
#include "compare/matching.h"
#include "compare/metrics.h"

typedef struct {
    dt_daytype_pair daytypes; /* old and new; DT_NONE for no service */
    uint32_t date_count;
    dt_day first_date;
    dt_day last_date;
    dt_weekdays weekdays;
    uint32_t weekday_dates[7];
    dt_overlap overlap;
} dt_day_pair;

/* Changes are counted on the larger schedule, so that a cut of 4% is a change of 4%. */
typedef struct {
    double trips;
    double changed; /* those of them that the other schedule lacks exactly */
} dt_change_sum;

static inline void dt_add_change(dt_change_sum *sum, dt_overlap overlap, double dates)
{
    uint32_t larger = DT_MAX(overlap.size_a, overlap.size_b);
    sum->trips += dates * larger;
    sum->changed += dates * (larger - overlap.exact);
}

/* 0 without trips. */
static inline double dt_share_of_sum(dt_change_sum sum)
{
    return sum.trips > 0 ? sum.changed / sum.trips : 0;
}

static inline double dt_changed_share(dt_overlap overlap)
{
    dt_change_sum sum = {0};
    dt_add_change(&sum, overlap, 1);
    return dt_share_of_sum(sum);
}

static inline bool dt_pair_differs(const dt_day_pair *pair)
{
    return dt_changed_share(pair->overlap) > 0;
}

/* Distinct pairs in the order in which they were first met. A zeroed list is empty and ready. */
typedef struct {
    DT_ARRAY(dt_day_pair) list;
    dt_intern index;
} dt_day_pairs;

/* Counts `date_count` dates, a week apart from `day` on. Calls come in the order of `day`. */
bool dt_day_pairs_add(dt_day_pairs *pairs, dt_daytype_pair daytypes, dt_day day,
                      uint32_t date_count, dt_error *error);
/* Adds every date of a period that both feeds cover. */
bool dt_day_pairs_add_period(dt_day_pairs *pairs, const dt_feed *old_feed, const dt_feed *new_feed,
                             dt_period period, dt_error *error);
/* The pair's place in the list, or DT_NONE. */
uint32_t dt_day_pairs_find(const dt_day_pairs *pairs, dt_daytype_pair daytypes);
void dt_day_pairs_free(dt_day_pairs *pairs);

#endif
