/* Everything that differs between two releases. */
#ifndef DT_ANALYSIS_DIFF_H
#define DT_ANALYSIS_DIFF_H

#include "analysis/route_changes.h"
#include "analysis/typical_days.h"
#include "compare/similarity.h"

typedef enum {
    DT_DIFF_COMMON_DATES, /* or the typical days, where the releases have no date in common */
    DT_DIFF_TYPICAL_DAYS
} dt_diff_basis;

/* Borrows its feeds. */
typedef struct {
    const dt_feed *feeds[DT_RELEASES];
    dt_pattern_links links;
    double path_tolerance; /* or DT_UNSET */
    const dt_similarity *similarity;
    size_t level; /* of the largest epsilon, which everything below uses */

    dt_period common; /* ends before it starts when there is no common date */
    dt_period complete[DT_RELEASES];
    dt_day_pairs dates;
    dt_typical_days typical[DT_RELEASES];
    dt_day_pairs typical_pairs;   /* counted as one week, without dates */
    const dt_day_pairs *compared; /* one of the two, which the rest is about */

    uint32_t compared_count; /* dates, or typical days */
    uint32_t changed_count;
    dt_pattern_changes patterns;
    dt_trip_changes trips;
    dt_route_changes routes;
} dt_release_diff;

/* Starts a diff by linking patterns. Warnings about shapes go to `result` unless that is NULL. */
dt_release_diff *dt_diff_new(const dt_feed *old_feed, const dt_feed *new_feed,
                             const dt_options *options, dt_result *result, dt_error *error);
/* Takes a void pointer, to suit dt_result_keep(). */
void dt_diff_free(void *diff);

static inline dt_sides dt_diff_sides(const dt_release_diff *diff)
{
    return (dt_sides){&diff->feeds[DT_BEFORE]->schedules, &diff->feeds[DT_AFTER]->schedules,
                      &diff->links};
}

/* Finds the rest, given the similarity of those sides, which must outlast the diff's use. */
bool dt_diff_complete(dt_release_diff *diff, const dt_similarity *similarity, dt_diff_basis basis,
                      const dt_options *options, dt_error *error);

static inline double dt_diff_epsilon(const dt_release_diff *diff)
{
    return diff->similarity->levels[diff->level].minutes;
}

static inline bool dt_diff_is_by_date(const dt_release_diff *diff)
{
    return diff->compared == &diff->dates;
}

/* The place in `dates` of a common date. */
uint32_t dt_diff_pair_on(const dt_release_diff *diff, dt_day day);
/* NULL when neither release runs on that kind of day. */
const dt_day_pair *dt_diff_typical_pair(const dt_release_diff *diff, dt_day_kind kind);
bool dt_typical_days_differ(const dt_release_diff *diff);

/* The DayType of the other release that is nearest to a DayType of `release`. */
uint32_t dt_diff_nearest(const dt_release_diff *diff, int release, uint32_t own);

/* Runs a whole diff and adds its facts and tables. The result owns what is returned. */
const dt_release_diff *dt_add_diff(dt_result *result, const dt_feed *old_feed,
                                   const dt_feed *new_feed, const dt_options *options,
                                   dt_error *error);

/* A week of five typical weekdays, a typical Saturday and a typical Sunday has this many. */
static inline uint32_t dt_days_in_week(dt_day_kind kind)
{
    return kind == DT_KIND_WEEKDAY ? 5 : 1;
}

/* ---- Shared with history ---- */

static inline dt_value dt_index_value(uint32_t index)
{
    return index == DT_NONE ? dt_null() : dt_integer(index);
}

/* What a release covers, less its thin ends. Dates that only a filter leaves empty are not thin. */
bool dt_find_complete_cover(const dt_feed *feed, dt_period *period, dt_error *error);

/* 0 for no service. */
static inline double dt_service_hours(const dt_feed *feed, uint32_t daytype)
{
    return daytype == DT_NONE ? 0 : (double)feed->daytypes[daytype].service_seconds / 3600;
}

#endif
