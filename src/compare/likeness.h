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

bool dt_same_token(dt_feed_pattern a, uint32_t position_a, dt_feed_pattern b, uint32_t position_b);
bool dt_same_tokens(dt_feed_pattern a, dt_feed_pattern b);
/* Equally many stops, each within `metres` of its counterpart or, without a position, equal. */
bool dt_stops_correspond(dt_feed_pattern a, dt_feed_pattern b, double metres);

/* How the paths of two patterns lie: on shapes where both have one, else on stops. */
typedef struct {
    double sspd; /* metres; INFINITY past the limit, or where a pattern has no position at all */
    bool same_direction; /* false with an infinite SSPD */
} dt_path_likeness;

bool dt_compare_paths(const dt_pattern_paths *paths_a, uint32_t a, const dt_pattern_paths *paths_b,
                      uint32_t b, double limit, dt_path_likeness *likeness, dt_error *error);

#endif
