/* Where Route Patterns run: along their most used shape, or else from stop to stop. */
#ifndef DT_EXTRACT_PATTERN_PATHS_H
#define DT_EXTRACT_PATTERN_PATHS_H

#include "extract/feed.h"
#include "gtfs/shapes.h"

/* The position of a pattern's stop, counted from 0. */
static inline dt_point dt_pattern_point(const dt_feed *feed, uint32_t pattern, uint32_t position)
{
    return feed->stops.list.items[dt_pattern_stops(&feed->patterns, pattern)[position]].point;
}

/* A length for a table, or null unless finite. Rounding to centimetres keeps the last digits of
 * the system's sine and cosine out of results. */
static inline dt_value dt_metres_value(double metres)
{
    return isfinite(metres) ? dt_real(round(metres * 100) / 100) : dt_null();
}

/* Reads the shapes flagged in `wanted`, which follows trips.shape_ids. Warnings go to `result`
 * unless that is NULL, and fail the call under the option "strict". */
bool dt_feed_read_shapes(const dt_feed *feed, const bool *wanted, const dt_options *options,
                         dt_result *result, dt_shapes *shapes, dt_error *error);

/* A zeroed one may be freed. */
typedef struct {
    dt_shapes shapes;
    uint32_t *shape; /* for each pattern: in trips.shape_ids, or DT_NONE without a usable one */
    dt_shapes stops; /* for each pattern: those of its stops that have a position */
} dt_pattern_paths;

/* `wanted` has a flag for each pattern, or is NULL for all; the others get empty paths. Warnings
 * are handled as above. */
bool dt_pattern_paths_read(const dt_feed *feed, const bool *wanted, const dt_options *options,
                           dt_result *result, dt_pattern_paths *paths, dt_error *error);
void dt_pattern_paths_free(dt_pattern_paths *paths);

static inline dt_path dt_pattern_stop_path(const dt_pattern_paths *paths, uint32_t pattern)
{
    return dt_shape_path(&paths->stops, pattern);
}

/* May have fewer than two points, where stops have no position. */
static inline dt_path dt_pattern_path(const dt_pattern_paths *paths, uint32_t pattern)
{
    uint32_t shape = paths->shape[pattern];
    return shape == DT_NONE ? dt_pattern_stop_path(paths, pattern)
                            : dt_shape_path(&paths->shapes, shape);
}

#endif
