/* The trips of one route with their Route Patterns, and the shapes that each pattern follows. */
#ifndef DT_ANALYSIS_INSPECT_ROUTE_H
#define DT_ANALYSIS_INSPECT_ROUTE_H

#include "extract/feed.h"

/* The trips that share a pattern and a shape_id. */
typedef struct {
    uint32_t pattern;
    uint32_t shape;  /* in trips.shape_ids, or DT_NONE */
    dt_str shape_id; /* empty without one */
    uint32_t trip_count;
    size_t point_count; /* 0 when shapes.txt lacks the shape */
    double metres;
    double sspd; /* from the pattern's most used shape; NAN without a line */
} dt_pattern_shape;

typedef struct {
    const dt_feed *feed;
    uint32_t *named_routes; /* in feed->routes; those that were found by their short name */
    size_t named_count;
    uint32_t trip_count;
    uint32_t pattern_count;
    dt_pattern_shape *shapes; /* by pattern, then shape_id */
    size_t shape_count;
} dt_inspection;

/* Takes the option "route-id", or else the first "route".
 * Adds the tables "route_trips" and "pattern_shapes". The result owns what is returned. */
const dt_inspection *dt_add_inspection(dt_result *result, const dt_feed *feed,
                                       const dt_options *options, dt_error *error);

#endif
