#include "compare/likeness.h"

#include "geo/track.h"

dt_str dt_token_of(dt_feed_pattern of, uint32_t position)
{
    const dt_patterns *patterns = &of.feed->patterns;
    uint32_t stop = dt_pattern_stops(patterns, of.pattern)[position];
    return dt_intern_get(&patterns->tokens, patterns->stop_token[stop]);
}

bool dt_same_token(dt_feed_pattern a, uint32_t position_a, dt_feed_pattern b, uint32_t position_b)
{
    return dt_str_equal(dt_token_of(a, position_a), dt_token_of(b, position_b));
}

bool dt_same_tokens(dt_feed_pattern a, dt_feed_pattern b)
{
    if (dt_stop_count_of(a) != dt_stop_count_of(b))
        return false;
    for (uint32_t i = 0; i < dt_stop_count_of(a); i++)
        if (!dt_same_token(a, i, b, i))
            return false;
    return true;
}

bool dt_stops_correspond(dt_feed_pattern a, dt_feed_pattern b, double metres)
{
    if (dt_stop_count_of(a) != dt_stop_count_of(b))
        return false;
    /* From the far end, since candidates are found by their start. */
    for (uint32_t i = dt_stop_count_of(a); i-- > 0;) {
        dt_point here = dt_point_of(a, i);
        dt_point there = dt_point_of(b, i);
        bool has_position = dt_point_is_known(here) || dt_point_is_known(there);
        if (has_position ? !dt_is_within(here, there, metres) : !dt_same_token(a, i, b, i))
            return false;
    }
    return true;
}

dt_path_pair dt_comparable_paths(const dt_pattern_paths *paths_a, uint32_t a,
                                 const dt_pattern_paths *paths_b, uint32_t b)
{
    if (paths_a->shape[a] != DT_NONE && paths_b->shape[b] != DT_NONE)
        return (dt_path_pair){dt_pattern_path(paths_a, a), dt_pattern_path(paths_b, b)};
    return (dt_path_pair){dt_pattern_stop_path(paths_a, a), dt_pattern_stop_path(paths_b, b)};
}

bool dt_paths_correspond(dt_path_pair paths, double metres, bool *correspond, dt_error *error)
{
    dt_track a = {0};
    dt_track b = {0};
    bool ok = dt_track_init(&a, paths.a, error) && dt_track_init(&b, paths.b, error);
    *correspond = ok && dt_sspd(&a, &b, metres) <= metres && dt_same_direction(&a, &b);
    dt_track_free(&a);
    dt_track_free(&b);
    return ok;
}
