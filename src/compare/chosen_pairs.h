/* Matches chosen pairs of DayTypes, and shows each component's matching to a visitor. */
#ifndef DT_COMPARE_CHOSEN_PAIRS_H
#define DT_COMPARE_CHOSEN_PAIRS_H

#include "compare/matcher.h"

typedef struct {
    size_t pair; /* its index */
    dt_spec_list a;
    dt_spec_list b;
    const uint32_t *partners; /* for each of `a`: a position in `b`, or DT_NONE */
    const bool *is_taken;     /* for each of `b` */
} dt_matched_part;

typedef struct {
    dt_sides sides;
    int32_t epsilon;
    const dt_daytype_pair *pairs;
    size_t count;
    /* May be NULL. One thread sees all parts of a pair, in order. */
    bool (*visit)(void *context, const dt_matched_part *part, dt_error *error);
    void *context;
    bool visits_equal; /* else trips that are matched with their twins are left out */
} dt_chosen_pairs;

/* Fills one of `counts` for each pair. */
bool dt_visit_chosen(const dt_chosen_pairs *chosen, const dt_options *options,
                     dt_match_count *counts, dt_error *error);

#endif
