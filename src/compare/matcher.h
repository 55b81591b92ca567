/* Matches two lists of specifications: as many pairs as possible, with the least total shift. */
#ifndef DT_COMPARE_MATCHER_H
#define DT_COMPARE_MATCHER_H

#include "compare/matching.h"

#include <stdatomic.h>

/* Indexes of specifications, sorted by departure, arrival, then index. */
typedef struct {
    const uint32_t *specs;
    uint32_t count;
} dt_spec_list;

/* Set the first two fields and zero the rest. For one thread at a time. */
typedef struct {
    dt_sides sides;
    int32_t epsilon;
    /* Pairs of trips looked at. Matching fails past DT_MAX_MATCHING_PAIRS, so it starts from 0
     * for each component. */
    uint64_t examined;
    dt_bytes scratch;
} dt_matcher;

/* Adds to `count`. Unless it is NULL, `partners[i]` receives the position in `b` of the match for
 * a.specs[i], or DT_NONE. */
bool dt_match_lists(dt_matcher *matcher, dt_spec_list a, dt_spec_list b, uint32_t *partners,
                    dt_match_count *count, dt_error *error);

/* Pairs of trips looked at by all the matchers of one job. */
typedef atomic_uint_least64_t dt_work_done;
/* Moves `examined` to the job's total, and fails once that passes the same limit. */
bool dt_matcher_end_component(dt_matcher *matcher, dt_work_done *total, dt_error *error);

void dt_matcher_free(dt_matcher *matcher);

#endif
