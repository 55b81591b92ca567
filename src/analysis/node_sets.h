/* Operations on the rows of a graph's bit matrix, and on sets of their size. */
#ifndef DT_ANALYSIS_NODE_SETS_H
#define DT_ANALYSIS_NODE_SETS_H

#include "base/bits.h"

/* The first node from `from` on that is in both sets, or DT_NONE. */
static inline uint32_t dt_next_in_both(const dt_bit_matrix *graph, const uint64_t *x,
                                       const uint64_t *y, uint32_t from)
{
    uint64_t wanted = UINT64_MAX << (from % 64);
    for (uint32_t w = from / 64; w < graph->stride; w++, wanted = UINT64_MAX) {
        uint64_t word = x[w] & y[w] & wanted;
        if (word)
            return w * 64 + dt_bits_pop(&word);
    }
    return DT_NONE;
}

/* The sets may change during the loop. */
#define DT_FOR_BOTH(node, graph, x, y)                                                             \
    for (uint32_t node = dt_next_in_both(graph, x, y, 0); (node) != DT_NONE;                       \
         (node) = dt_next_in_both(graph, x, y, (node) + 1))
#define DT_FOR_EACH(node, graph, set) DT_FOR_BOTH (node, graph, set, set)

static inline uint32_t dt_count_in_both(const dt_bit_matrix *graph, const uint64_t *x,
                                        const uint64_t *y)
{
    uint32_t count = 0;
    for (size_t w = 0; w < graph->stride; w++)
        if (x[w] & y[w])
            count += (uint32_t)__builtin_popcountll(x[w] & y[w]);
    return count;
}

/* Whether all that is in both `x` and `y` is also in `whole`. */
static inline bool dt_both_lie_in(const dt_bit_matrix *graph, const uint64_t *x, const uint64_t *y,
                                  const uint64_t *whole)
{
    for (size_t w = 0; w < graph->stride; w++)
        if (x[w] & y[w] & ~whole[w])
            return false;
    return true;
}

static inline void dt_remove_node(uint64_t *set, uint32_t node)
{
    set[node / 64] &= ~(UINT64_C(1) << (node % 64));
}

#endif
