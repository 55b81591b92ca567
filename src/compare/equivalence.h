/* When two trip specifications count as the same trip within epsilon. */
#ifndef DT_COMPARE_EQUIVALENCE_H
#define DT_COMPARE_EQUIVALENCE_H

#include "compare/pattern_links.h"

/* Seconds, both ends included; empty when `least` is above `most`. */
typedef struct {
    int64_t least;
    int64_t most;
} dt_window;

static inline bool dt_window_has(dt_window window, int64_t seconds)
{
    return window.least <= seconds && seconds <= window.most;
}

/* How much later than `a` a trip with the pattern and timing of `b` may leave, if its departure
 * and every time between its ends are to lie within epsilon. */
dt_window dt_departure_window(dt_sides sides, int32_t epsilon, const dt_spec *a, const dt_spec *b);

static inline bool dt_specs_are_equivalent(dt_sides sides, int32_t epsilon, const dt_spec *a,
                                           const dt_spec *b)
{
    return llabs((int64_t)b->arrival - a->arrival) <= epsilon &&
           dt_window_has(dt_departure_window(sides, epsilon, a, b),
                         (int64_t)b->departure - a->departure);
}

/* |departure shift| + |arrival shift| */
static inline int64_t dt_shift_between(const dt_spec *a, const dt_spec *b)
{
    return llabs((int64_t)b->departure - a->departure) + llabs((int64_t)b->arrival - a->arrival);
}

#endif
