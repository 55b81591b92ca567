/* All pairs of DayTypes at each epsilon, kept as counts and streamed as "daytype_similarity". */
#ifndef DT_COMPARE_SIMILARITY_H
#define DT_COMPARE_SIMILARITY_H

#include "base/result.h"
#include "compare/matching.h"
#include "compare/metrics.h"

typedef enum {
    DT_PAIRS_WITHIN, /* each a < b */
    DT_PAIRS_ACROSS  /* each a with each b */
} dt_pair_range;

typedef struct {
    double minutes;
    const dt_match_matrix *counts;
} dt_similarity_level;

/* Needs nothing of the schedules or links once it is made. */
typedef struct {
    dt_pair_range range;
    double max_distance;
    uint32_t *sizes_a; /* exact->rows of them */
    uint32_t *sizes_b; /* exact->columns of them */
    const dt_match_matrix *exact;
    dt_similarity_level *levels; /* the option "epsilon" in its order, or 0, 1, 3 and 5 */
    size_t level_count;
    dt_match_matrix *matrices; /* the storage behind `exact` and the levels */
} dt_similarity;

dt_similarity *dt_similarity_new(dt_sides sides, dt_pair_range range, const dt_options *options,
                                 dt_error *error);
/* Takes a void pointer, to suit dt_result_keep(). */
void dt_similarity_free(void *similarity);

/* At one epsilon. */
uint64_t dt_similarity_pair_count(const dt_similarity *similarity);
/* Any `a` and `b`, whatever the range. DT_NONE stands for a date with no service. */
dt_overlap dt_similarity_at(const dt_similarity *similarity, size_t level, uint32_t a, uint32_t b);

/* Makes the similarity, ties it to the result's life and adds its table. NULL on failure. */
const dt_similarity *dt_add_similarity(dt_result *result, dt_sides sides, dt_pair_range range,
                                       const dt_options *options, dt_error *error);

#endif
