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
    int64_t later = (int64_t)b->departure - a->departure;
    if (llabs((int64_t)b->arrival - a->arrival) > epsilon || llabs(later) > epsilon)
        return false;
    return a->timing == DT_NONE ? dt_patterns_are_linked(sides.links, a->pattern, b->pattern)
                                : dt_window_has(dt_departure_window(sides, epsilon, a, b), later);
}

/* The order of lists of specifications. It is 0 for twins: the same specification or, across
 * feeds, one just like it. */
static inline int dt_order_across(dt_sides sides, uint32_t spec_a, uint32_t spec_b)
{
    const dt_spec *a = &sides.a->specs[spec_a];
    const dt_spec *b = &sides.b->specs[spec_b];
    if (a->departure != b->departure)
        return DT_ORDER(a->departure, b->departure);
    if (a->arrival != b->arrival)
        return DT_ORDER(a->arrival, b->arrival);
    if (sides.a == sides.b)
        return DT_ORDER(spec_a, spec_b);
    return dt_specs_are_equivalent(sides, 0, a, b) ? 0 : -1;
}

/* |departure shift| + |arrival shift| */
static inline int64_t dt_shift_between(const dt_spec *a, const dt_spec *b)
{
    return llabs((int64_t)b->departure - a->departure) + llabs((int64_t)b->arrival - a->arrival);
}

#endif
