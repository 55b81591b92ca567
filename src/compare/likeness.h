/* How alike two Route Patterns are, in one feed or across two. */
#ifndef DT_COMPARE_LIKENESS_H
#define DT_COMPARE_LIKENESS_H

#include "extract/pattern_paths.h"

/* A pattern together with its feed. */
typedef struct {
    const dt_feed *feed;
    uint32_t pattern;
} dt_feed_pattern;

static inline uint32_t dt_stop_count_of(dt_feed_pattern of)
{
    return of.feed->patterns.list[of.pattern].stop_count;
}

static inline dt_point dt_point_of(dt_feed_pattern of, uint32_t position)
{
    return dt_pattern_point(of.feed, of.pattern, position);
}

/* In the feed's `routes`: the route of the pattern's last trip in trips.txt. */
static inline uint32_t dt_route_of(dt_feed_pattern of)
{
    return dt_trip_route(of.feed, of.feed->patterns.list[of.pattern].trip);
}

/* The distinct trips that follow the pattern, over all DayTypes. */
static inline uint32_t dt_spec_count_of(dt_feed_pattern of)
{
    const uint32_t *start = &of.feed->schedules.pattern_start[of.pattern];
    return start[1] - start[0];
}

dt_str dt_token_of(dt_feed_pattern of, uint32_t position);
bool dt_same_token(dt_feed_pattern a, uint32_t position_a, dt_feed_pattern b, uint32_t position_b);
bool dt_same_tokens(dt_feed_pattern a, dt_feed_pattern b);
/* Equally many stops, each within `metres` of its counterpart or, without a position, equal. */
bool dt_stops_correspond(dt_feed_pattern a, dt_feed_pattern b, double metres);

typedef struct {
    dt_path a;
    dt_path b;
} dt_path_pair;

/* The shapes of two patterns where both have one, else their stops. */
dt_path_pair dt_comparable_paths(const dt_pattern_paths *paths_a, uint32_t a,
                                 const dt_pattern_paths *paths_b, uint32_t b);

/* Whether two paths that are not empty run the same way with an SSPD of at most `metres`. */
bool dt_paths_correspond(dt_path_pair paths, double metres, bool *correspond, dt_error *error);

#endif
