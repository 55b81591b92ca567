#include "compare/metrics.h"

#include "base/memory.h"

static const struct {
    const char *name;
    const char *meaning;
} verdicts[] = {
    [DT_VERDICT_IDENTICAL] = {"identical", "the same trips at the same times"},
    [DT_VERDICT_RETIMED] = {"retimed", "the same trips, some at slightly other times"},
    [DT_VERDICT_NEAR_IDENTICAL] = {"near_identical", "nearly all trips are the same"},
    [DT_VERDICT_TIMING_VARIATION] = {"timing_variation",
                                     "nearly all trips are the same but for small shifts"},
    [DT_VERDICT_NESTED] = {"nested", "the smaller timetable is part of the larger"},
    [DT_VERDICT_DISJOINT] = {"disjoint", "no trip in common"},
    [DT_VERDICT_STRUCTURAL] = {"structural", "each has trips that the other lacks"},
    [DT_VERDICT_SERVICE_LOST] = {"service_lost", "only the first day has trips"},
    [DT_VERDICT_SERVICE_GAINED] = {"service_gained", "only the second day has trips"},
};

static double share(uint64_t part, uint64_t whole)
{
    return whole > 0 ? (double)part / (double)whole : 0;
}

double dt_schedule_distance(uint32_t size_a, uint32_t size_b, uint32_t matches)
{
    uint64_t either = (uint64_t)size_a + size_b - matches;
    return share(either - matches, either);
}

double dt_mean_shift_minutes(dt_overlap overlap)
{
    return share(overlap.shift, UINT64_C(120) * overlap.matches);
}

dt_verdict dt_verdict_of(dt_overlap overlap, double max_distance)
{
    double exact = dt_schedule_distance(overlap.size_a, overlap.size_b, overlap.exact);
    double tolerant = dt_overlap_distance(overlap);
    if (exact == 0)
        return DT_VERDICT_IDENTICAL;
    if (tolerant == 0)
        return DT_VERDICT_RETIMED;
    if (exact <= max_distance)
        return DT_VERDICT_NEAR_IDENTICAL;
    if (tolerant <= max_distance)
        return DT_VERDICT_TIMING_VARIATION;
    if (overlap.matches == DT_MIN(overlap.size_a, overlap.size_b))
        return DT_VERDICT_NESTED;
    return overlap.matches == 0 ? DT_VERDICT_DISJOINT : DT_VERDICT_STRUCTURAL;
}

dt_verdict dt_change_verdict_of(dt_overlap overlap, double max_distance)
{
    if ((overlap.size_a == 0) == (overlap.size_b == 0))
        return dt_verdict_of(overlap, max_distance);
    return overlap.size_b == 0 ? DT_VERDICT_SERVICE_LOST : DT_VERDICT_SERVICE_GAINED;
}

const char *dt_verdict_name(dt_verdict verdict)
{
    return verdicts[verdict].name;
}

const char *dt_verdict_meaning(dt_verdict verdict)
{
    return verdicts[verdict].meaning;
}

static void fill_values(dt_overlap overlap, dt_verdict verdict, dt_value *values)
{
    uint32_t larger = DT_MAX(overlap.size_a, overlap.size_b);
    uint32_t imbalance = larger - DT_MIN(overlap.size_a, overlap.size_b);
    uint64_t both = (uint64_t)overlap.size_a + overlap.size_b;
    uint64_t matched = UINT64_C(2) * overlap.matches;
    double distance = dt_overlap_distance(overlap);
    const dt_value row[DT_METRIC_COLUMN_COUNT] = {
        dt_integer(overlap.matches),
        dt_integer(overlap.size_a),
        dt_integer(overlap.size_b),
        dt_real(distance),
        dt_real(share(overlap.matches, overlap.size_a)),
        dt_real(share(overlap.matches, overlap.size_b)),
        dt_integer(overlap.size_a - overlap.matches),
        dt_integer(overlap.size_b - overlap.matches),
        dt_integer(imbalance),
        dt_real(dt_schedule_distance(overlap.size_a, overlap.size_b, overlap.exact) - distance),
        dt_integer((int64_t)(both - matched)),
        dt_real(both > 0 ? share(matched, both) : 1),
        dt_real(share(imbalance, larger)),
        overlap.matches > 0 ? dt_real(dt_mean_shift_minutes(overlap)) : dt_null(),
        dt_word(dt_verdict_name(verdict)),
    };
    memcpy(values, row, sizeof row);
}

void dt_metric_values(dt_overlap overlap, double max_distance, dt_value *values)
{
    fill_values(overlap, dt_verdict_of(overlap, max_distance), values);
}

void dt_change_metric_values(dt_overlap overlap, double max_distance, dt_value *values)
{
    fill_values(overlap, dt_change_verdict_of(overlap, max_distance), values);
}
