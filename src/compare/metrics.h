/* How alike two schedules are, worked out from five counts. */
#ifndef DT_COMPARE_METRICS_H
#define DT_COMPARE_METRICS_H

#include "base/table.h"

typedef struct {
    uint32_t size_a;
    uint32_t size_b;
    uint32_t exact;   /* matches at epsilon 0 */
    uint32_t matches; /* matches at the epsilon in question */
    uint64_t shift;   /* |departure shift| + |arrival shift| over all matches, in seconds */
} dt_overlap;

/* The first that holds is the verdict. */
typedef enum {
    DT_VERDICT_IDENTICAL,
    DT_VERDICT_RETIMED,
    DT_VERDICT_NEAR_IDENTICAL,
    DT_VERDICT_TIMING_VARIATION,
    DT_VERDICT_NESTED,
    DT_VERDICT_DISJOINT,
    DT_VERDICT_STRUCTURAL,
    /* Only from dt_change_verdict_of(). */
    DT_VERDICT_SERVICE_LOST,
    DT_VERDICT_SERVICE_GAINED
} dt_verdict;

/* 0 for two empty schedules. One correctly rounded division, so `<=` against a threshold of up to
 * six decimals is exact: 1 in 10 is within 0.1, which 1 - 9/10.0 would leave to chance. */
double dt_schedule_distance(uint32_t size_a, uint32_t size_b, uint32_t matches);

static inline double dt_overlap_distance(dt_overlap overlap)
{
    return dt_schedule_distance(overlap.size_a, overlap.size_b, overlap.matches);
}

/* 0 without matches. */
double dt_mean_shift_minutes(dt_overlap overlap);
dt_verdict dt_verdict_of(dt_overlap overlap, double max_distance);
/* For an old day (a) and a new one (b), of which one may have no service. */
dt_verdict dt_change_verdict_of(dt_overlap overlap, double max_distance);
const char *dt_verdict_name(dt_verdict verdict);    /* "near_identical" */
const char *dt_verdict_meaning(dt_verdict verdict); /* "nearly all trips are the same" */

/* The columns of "daytype_similarity" from `matches` on, to end any list of dt_column. */
/* clang-format off */
#define DT_METRIC_COLUMNS                                                                          \
    {"matches", DT_TYPE_INTEGER}, {"size_a", DT_TYPE_INTEGER}, {"size_b", DT_TYPE_INTEGER},        \
    {"distance", DT_TYPE_REAL}, {"containment_a_in_b", DT_TYPE_REAL},                              \
    {"containment_b_in_a", DT_TYPE_REAL}, {"unmatched_a", DT_TYPE_INTEGER},                        \
    {"unmatched_b", DT_TYPE_INTEGER}, {"trip_count_imbalance", DT_TYPE_INTEGER},                   \
    {"gap", DT_TYPE_REAL}, {"unmatched", DT_TYPE_INTEGER}, {"matched_share", DT_TYPE_REAL},        \
    {"imbalance", DT_TYPE_REAL}, {"mean_shift_minutes", DT_TYPE_REAL}, {"verdict", DT_TYPE_TEXT}
/* clang-format on */

enum {
    DT_METRIC_COLUMN_COUNT = 15
};

/* Fills one value for each of those columns. */
void dt_metric_values(dt_overlap overlap, double max_distance, dt_value *values);
/* The same with the verdict of dt_change_verdict_of(). */
void dt_change_metric_values(dt_overlap overlap, double max_distance, dt_value *values);

#endif
