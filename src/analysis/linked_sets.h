/* Items that fall into sets as they are linked in pairs (union-find). Each item holds the index of
 * an earlier one in its set, or its own. */
#ifndef DT_ANALYSIS_LINKED_SETS_H
#define DT_ANALYSIS_LINKED_SETS_H

#include "base/memory.h"

/* Every item alone; the caller frees the array. */
static inline uint32_t *dt_sets_new(uint32_t count, dt_error *error)
{
    uint32_t *sets = DT_NEW(uint32_t, count, error);
    for (uint32_t item = 0; sets && item < count; item++)
        sets[item] = item;
    return sets;
}

/* The lowest item of the set. */
static inline uint32_t dt_sets_first(uint32_t *sets, uint32_t item)
{
    while (sets[item] != item) {
        sets[item] = sets[sets[item]];
        item = sets[item];
    }
    return item;
}

static inline void dt_sets_link(uint32_t *sets, uint32_t a, uint32_t b)
{
    a = dt_sets_first(sets, a);
    b = dt_sets_first(sets, b);
    sets[DT_MAX(a, b)] = DT_MIN(a, b);
}

#endif
