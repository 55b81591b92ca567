/* Finds what became of patterns that correspond to none in another feed. */
#ifndef DT_COMPARE_REROUTES_H
#define DT_COMPARE_REROUTES_H

#include "extract/feed.h"

/* One side of the search. */
typedef struct {
    const dt_feed *feed;
    const bool *is_open; /* for each pattern: whether it takes part */
} dt_open_patterns;

/* Pairs open patterns one to one, those that share the most stops first. A pair shares, in order
 * and within `metres`, at least half of its stops. `predecessors`, one for each new pattern,
 * receives the old pattern of each pair and is otherwise left alone. */
bool dt_find_reroutes(dt_open_patterns old_side, dt_open_patterns new_side, double metres,
                      const dt_options *options, uint32_t *predecessors, dt_error *error);

#endif
