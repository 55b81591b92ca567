#include "compare/equivalence.h"

#include "base/date.h"

static const dt_window empty_window = {1, 0};

static dt_window window_of_timings(const uint32_t *a, const uint32_t *b, uint32_t count,
                                   int32_t epsilon)
{
    dt_window window = {-epsilon, epsilon};
    for (uint32_t i = 0; i < count && window.least <= window.most; i++) {
        int32_t time_a = (int32_t)a[i];
        int32_t time_b = (int32_t)b[i];
        if ((time_a == DT_NO_TIME) != (time_b == DT_NO_TIME))
            return empty_window;
        int64_t lead = (int64_t)time_a - time_b;
        window.least = DT_MAX(window.least, lead - epsilon);
        window.most = DT_MIN(window.most, lead + epsilon);
    }
    return window;
}

dt_window dt_departure_window(dt_sides sides, int32_t epsilon, const dt_spec *a, const dt_spec *b)
{
    const dt_window by_ends = {-epsilon, epsilon};
    if (!dt_patterns_are_linked(sides.links, a->pattern, b->pattern))
        return empty_window;
    if (a->timing == DT_NONE || b->timing == DT_NONE ||
        (sides.a == sides.b && a->timing == b->timing))
        return by_ends;
    uint32_t count_a = 0;
    uint32_t count_b = 0;
    const uint32_t *times_a = dt_intern_words(&sides.a->timings, a->timing, &count_a);
    const uint32_t *times_b = dt_intern_words(&sides.b->timings, b->timing, &count_b);
    /* Patterns of different lengths have no stops in between that stand for each other. */
    return count_a == count_b ? window_of_timings(times_a, times_b, count_a, epsilon) : by_ends;
}
