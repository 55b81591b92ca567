/* Sets of up to 64 pairs of DayTypes, a bit for each, and what they run of a component. */
#ifndef DT_COMPARE_PAIR_SETS_H
#define DT_COMPARE_PAIR_SETS_H

#include "compare/components.h"

typedef struct {
    dt_sides sides;
    dt_bit_matrix running_a; /* for each group, the pairs whose first DayType runs it */
    dt_bit_matrix running_b;
} dt_pair_sets;

/* Free the sets also after a failure. */
bool dt_pair_sets_init(dt_pair_sets *sets, dt_sides sides, const dt_daytype_pair *pairs,
                       size_t count, dt_error *error);
void dt_pair_sets_free(dt_pair_sets *sets);

/* The pairs that run any of the trips. */
uint64_t dt_pairs_running_any(const dt_pair_sets *sets, dt_spec_list a, dt_spec_list b);
/* The same, less most of those that run the same trips on both sides. */
uint64_t dt_pairs_that_differ(const dt_pair_sets *sets, dt_spec_list a, dt_spec_list b);
/* The pairs that run just the trips that `pair` runs. */
uint64_t dt_pairs_like(const dt_pair_sets *sets, dt_spec_list a, dt_spec_list b, unsigned pair);

#endif
