/* The part of a matching that cannot be cut further, and the two ways to solve it. */
#ifndef DT_COMPARE_CHAIN_H
#define DT_COMPARE_CHAIN_H

#include "compare/equivalence.h"
#include "compare/matcher.h"

/* Neither list is empty. */
typedef struct {
    dt_matcher *matcher;
    dt_spec_list a;
    dt_spec_list b;
    uint32_t *partners; /* NULL, or as in dt_match_lists() and all DT_NONE at first */
    uint32_t b_offset;  /* where `b` starts in the list that `partners` refers to */
    dt_match_count *count;
} dt_chain;

static inline const dt_spec *dt_chain_a(const dt_chain *chain, uint32_t i)
{
    return &chain->matcher->sides.a->specs[chain->a.specs[i]];
}

static inline const dt_spec *dt_chain_b(const dt_chain *chain, uint32_t j)
{
    return &chain->matcher->sides.b->specs[chain->b.specs[j]];
}

static inline void dt_chain_pair(const dt_chain *chain, uint32_t i, uint32_t j)
{
    chain->count->matches++;
    chain->count->shift += (uint64_t)dt_shift_between(dt_chain_a(chain, i), dt_chain_b(chain, j));
    if (chain->partners)
        chain->partners[i] = chain->b_offset + j;
}

/* Counts pairs of trips against DT_MAX_MATCHING_PAIRS. */
bool dt_chain_examine(const dt_chain *chain, uint64_t pairs, dt_error *error);

/* Whether each side has one pattern and one timing, and no trip of a side overtakes another. */
bool dt_chain_is_ordered(const dt_chain *chain);
bool dt_match_ordered_chain(const dt_chain *chain, dt_error *error);

bool dt_match_any_chain(const dt_chain *chain, dt_error *error);

#endif
