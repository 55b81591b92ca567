#include "analysis/diff.h"

#include "compare/correspondence.h"

dt_release_diff *dt_diff_new(const dt_feed *old_feed, const dt_feed *new_feed,
                             const dt_options *options, dt_result *result, dt_error *error)
{
    dt_release_diff *diff = DT_NEW(dt_release_diff, 1, error);
    if (!diff)
        return NULL;
    *diff = (dt_release_diff){
        .feeds = {old_feed, new_feed},
        .path_tolerance = options->path_tolerance,
        .common = {DT_MAX(old_feed->covered.first, new_feed->covered.first),
                   DT_MIN(old_feed->covered.last, new_feed->covered.last)},
        .patterns = {.feeds = {old_feed, new_feed},
                     .stop_tolerance = dt_stop_tolerance_across(options)},
        .trips = {.old_feed = old_feed, .new_feed = new_feed, .links = &diff->links}};
    if (dt_links_across(old_feed, new_feed, options, result, &diff->links, error))
        return diff;
    free(diff);
    return NULL;
}

void dt_diff_free(void *diff)
{
    dt_release_diff *own = diff;
    if (!own)
        return;
    dt_pattern_links_free(&own->links);
    dt_day_pairs_free(&own->dates);
    dt_day_pairs_free(&own->typical_pairs);
    dt_pattern_changes_free(&own->patterns);
    dt_trip_changes_free(&own->trips);
    dt_route_changes_free(&own->routes);
    free(own);
}

static dt_daytype_pair typical_daytypes(const dt_release_diff *diff, dt_day_kind kind)
{
    return (dt_daytype_pair){diff->typical[DT_BEFORE].daytype[kind],
                             diff->typical[DT_AFTER].daytype[kind]};
}

bool dt_find_complete_cover(const dt_feed *feed, dt_period *period, dt_error *error)
{
    if (!dt_find_complete_period(feed, period, error))
        return false;
    if (period->first == feed->first_date)
        period->first = feed->covered.first;
    if (period->last == feed->last_date)
        period->last = feed->covered.last;
    return true;
}

static bool pair_typical_days(dt_release_diff *diff, const dt_options *options, dt_error *error)
{
    for (int release = DT_BEFORE; release < DT_RELEASES; release++)
        if (!dt_find_typical_days(diff->feeds[release], options, &diff->typical[release], error) ||
            !dt_find_complete_cover(diff->feeds[release], &diff->complete[release], error))
            return false;
    for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++) {
        dt_daytype_pair daytypes = typical_daytypes(diff, kind);
        if ((daytypes.a != DT_NONE || daytypes.b != DT_NONE) &&
            !dt_day_pairs_add(&diff->typical_pairs, daytypes, 0, dt_days_in_week(kind), error))
            return false;
    }
    return true;
}

static void measure(const dt_release_diff *diff, dt_day_pairs *pairs)
{
    for (size_t i = 0; i < pairs->list.count; i++) {
        dt_day_pair *pair = &pairs->list.items[i];
        pair->overlap =
            dt_similarity_at(diff->similarity, diff->level, pair->daytypes.a, pair->daytypes.b);
    }
}

static void count_compared(dt_release_diff *diff)
{
    bool by_date = dt_diff_is_by_date(diff);
    for (size_t i = 0; i < (by_date ? diff->dates.list.count : DT_DAY_KINDS); i++) {
        const dt_day_pair *pair =
            by_date ? &diff->dates.list.items[i] : dt_diff_typical_pair(diff, (dt_day_kind)i);
        if (!pair)
            continue;
        uint32_t count = by_date ? pair->date_count : 1;
        diff->compared_count += count;
        diff->changed_count += dt_pair_differs(pair) ? count : 0;
    }
}

static bool find_trip_changes(dt_release_diff *diff, const dt_options *options, dt_error *error)
{
    diff->trips.epsilon = dt_epsilon_seconds(dt_diff_epsilon(diff));
    for (size_t i = 0; i < diff->compared->list.count; i++) {
        const dt_day_pair *pair = &diff->compared->list.items[i];
        if (dt_pair_differs(pair) &&
            !dt_trip_changes_add_pair(&diff->trips, pair->daytypes.a, pair->daytypes.b, error))
            return false;
    }
    return diff->trips.sets.count == 0 || dt_trip_changes_find(&diff->trips, options, error);
}

bool dt_diff_complete(dt_release_diff *diff, const dt_similarity *similarity, dt_diff_basis basis,
                      const dt_options *options, dt_error *error)
{
    diff->similarity = similarity;
    for (size_t level = 0; level < similarity->level_count; level++)
        if (similarity->levels[level].minutes > dt_diff_epsilon(diff))
            diff->level = level;
    bool by_date = basis == DT_DIFF_COMMON_DATES && diff->common.first <= diff->common.last;
    diff->compared = by_date ? &diff->dates : &diff->typical_pairs;
    if (!dt_day_pairs_add_period(&diff->dates, diff->feeds[DT_BEFORE], diff->feeds[DT_AFTER],
                                 diff->common, error) ||
        !pair_typical_days(diff, options, error))
        return false;
    measure(diff, &diff->dates);
    measure(diff, &diff->typical_pairs);
    count_compared(diff);
    bool ok = find_trip_changes(diff, options, error) &&
              dt_pattern_changes_find(&diff->patterns, &diff->links, options, error) &&
              dt_sum_route_changes(&diff->patterns, diff->compared, &diff->trips, options,
                                   &diff->routes, error);
    diff->trips.old_tags = diff->routes.tags[DT_BEFORE];
    diff->trips.new_tags = diff->routes.tags[DT_AFTER];
    return ok;
}

uint32_t dt_diff_pair_on(const dt_release_diff *diff, dt_day day)
{
    return dt_day_pairs_find(&diff->dates,
                             (dt_daytype_pair){dt_feed_daytype_on(diff->feeds[DT_BEFORE], day),
                                               dt_feed_daytype_on(diff->feeds[DT_AFTER], day)});
}

const dt_day_pair *dt_diff_typical_pair(const dt_release_diff *diff, dt_day_kind kind)
{
    uint32_t place = dt_day_pairs_find(&diff->typical_pairs, typical_daytypes(diff, kind));
    return place == DT_NONE ? NULL : &diff->typical_pairs.list.items[place];
}

bool dt_typical_days_differ(const dt_release_diff *diff)
{
    for (size_t i = 0; i < diff->typical_pairs.list.count; i++)
        if (dt_pair_differs(&diff->typical_pairs.list.items[i]))
            return true;
    return false;
}

/* Nearer at the tolerance, then exactly; on a tie, the DayType with more dates. */
static bool is_nearer(dt_overlap a, uint32_t dates_a, dt_overlap b, uint32_t dates_b)
{
    if (dt_overlap_distance(a) != dt_overlap_distance(b))
        return dt_overlap_distance(a) < dt_overlap_distance(b);
    double exact_a = dt_schedule_distance(a.size_a, a.size_b, a.exact);
    double exact_b = dt_schedule_distance(b.size_a, b.size_b, b.exact);
    return exact_a != exact_b ? exact_a < exact_b : dates_a > dates_b;
}

static dt_overlap overlap_with(const dt_release_diff *diff, int release, uint32_t own,
                               uint32_t other)
{
    return release == DT_BEFORE ? dt_similarity_at(diff->similarity, diff->level, own, other)
                                : dt_similarity_at(diff->similarity, diff->level, other, own);
}

uint32_t dt_diff_nearest(const dt_release_diff *diff, int release, uint32_t own)
{
    const dt_feed *others = diff->feeds[1 - release];
    uint32_t nearest = 0;
    for (uint32_t other = 1; other < others->schedules.daytype_count; other++)
        if (is_nearer(overlap_with(diff, release, own, other), others->daytypes[other].date_count,
                      overlap_with(diff, release, own, nearest),
                      others->daytypes[nearest].date_count))
            nearest = other;
    return nearest;
}
