#include "analysis/survey/groups.h"

static const dt_column aggregate_columns[] = {
    {"group", DT_TYPE_TEXT},           {"num_feeds", DT_TYPE_INTEGER},
    {"median_daytypes", DT_TYPE_REAL}, {"mean_daytypes", DT_TYPE_REAL},
    {"max_daytypes", DT_TYPE_INTEGER}, {"mean_d_min", DT_TYPE_REAL},
    {"mean_d_mean", DT_TYPE_REAL},     {"mean_d_max", DT_TYPE_REAL},
    {"mean_c_min", DT_TYPE_REAL},      {"mean_c_mean", DT_TYPE_REAL},
    {"mean_c_max", DT_TYPE_REAL},      {"nested_share", DT_TYPE_REAL},
    {"disjoint_share", DT_TYPE_REAL},
};

static const dt_column disjoint_columns[] = {
    {"group", DT_TYPE_TEXT},
    {"num_pairs", DT_TYPE_INTEGER},
    {"disjoint_share_1", DT_TYPE_REAL},
    {"disjoint_share_3", DT_TYPE_REAL},
    {"disjoint_share_5", DT_TYPE_REAL},
    {"median_matches", DT_TYPE_REAL},
    {"median_matched_share", DT_TYPE_REAL},
    {"median_imbalance", DT_TYPE_REAL},
    {"median_unmatched", DT_TYPE_REAL},
};

typedef struct {
    double value;
    uint32_t count;
} tally;

typedef struct {
    DT_ARRAY(tally) values;
    uint64_t count;
    double sum;
} sample;

static bool observe(sample *seen, double value, uint32_t count, dt_error *error)
{
    seen->count += count;
    seen->sum += value * count;
    return DT_PUSH(seen->values, ((tally){value, count}), error);
}

static int order_tallies(const void *a, const void *b)
{
    return DT_ORDER(((const tally *)a)->value, ((const tally *)b)->value);
}

static double value_at(const sample *sorted, uint64_t rank)
{
    const tally *at = sorted->values.items;
    for (; rank >= at->count; at++)
        rank -= at->count;
    return at->value;
}

static dt_value median(sample *seen)
{
    if (seen->count == 0)
        return dt_null();
    qsort(seen->values.items, seen->values.count, sizeof(tally), order_tallies);
    return dt_real((value_at(seen, (seen->count - 1) / 2) + value_at(seen, seen->count / 2)) / 2);
}

static dt_value mean(double sum, uint64_t count)
{
    return count > 0 ? dt_real(sum / (double)count) : dt_null();
}

enum {
    FEED_MEANS = 8
};

static void add_to_sums(const dt_record *record, double *sums)
{
    dt_spread d = record->distance;
    dt_spread c = record->containment;
    const double values[FEED_MEANS] = {d.least, d.mean, d.most,      c.least,
                                       c.mean,  c.most, c.most == 1, d.most == 1};
    for (size_t i = 0; i < FEED_MEANS; i++)
        sums[i] += values[i];
}

static bool add_aggregate_row(dt_table *table, dt_surveyed_feeds group, dt_error *error)
{
    sample daytypes = {0};
    int64_t most = 0;
    double sums[FEED_MEANS] = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < group.count; i++) {
        const dt_record *record = &group.feeds[i].record;
        if (record->daytypes < 2)
            continue;
        add_to_sums(record, sums);
        most = DT_MAX(most, record->daytypes);
        ok = observe(&daytypes, (double)record->daytypes, 1, error);
    }
    dt_value row[DT_COUNT(aggregate_columns)] = {
        dt_word(group.feeds[0].record.key.group), dt_integer((int64_t)daytypes.count),
        ok ? median(&daytypes) : dt_null(), mean(daytypes.sum, daytypes.count),
        most > 0 ? dt_integer(most) : dt_null()};
    for (size_t i = 0; i < FEED_MEANS; i++)
        row[DT_COUNT(row) - FEED_MEANS + i] = mean(sums[i], daytypes.count);
    free(daytypes.values.items);
    return ok && dt_table_add_row(table, row, error);
}

enum {
    PAIR_MEDIANS = 4
};

typedef struct {
    double still_disjoint[DT_SURVEY_EPSILONS];
    sample at_last_epsilon[PAIR_MEDIANS];
} pair_sums;

static bool observe_pairs(pair_sums *sums, const dt_disjoint_pairs *pairs, dt_error *error)
{
    for (size_t i = 0; i < DT_SURVEY_EPSILONS; i++)
        sums->still_disjoint[i] += pairs->matches[i] == 0 ? pairs->count : 0;
    double matches = pairs->matches[DT_SURVEY_EPSILONS - 1];
    double both = (double)pairs->smaller + pairs->larger;
    double imbalance = (double)(pairs->larger - pairs->smaller) / pairs->larger;
    const double values[PAIR_MEDIANS] = {matches, 2 * matches / both, imbalance,
                                         both - 2 * matches};
    for (size_t i = 0; i < PAIR_MEDIANS; i++)
        if (!observe(&sums->at_last_epsilon[i], values[i], pairs->count, error))
            return false;
    return true;
}

static bool add_disjoint_row(dt_table *table, dt_surveyed_feeds group, dt_error *error)
{
    pair_sums sums = {0};
    bool ok = true;
    for (size_t i = 0; i < group.count; i++)
        for (size_t k = 0; ok && k < group.feeds[i].record.disjoint.count; k++)
            ok = observe_pairs(&sums, &group.feeds[i].record.disjoint.items[k], error);
    uint64_t count = sums.at_last_epsilon[0].count;
    dt_value row[DT_COUNT(disjoint_columns)] = {dt_word(group.feeds[0].record.key.group),
                                                dt_integer((int64_t)count)};
    for (size_t i = 0; i < DT_SURVEY_EPSILONS; i++)
        row[2 + i] = mean(sums.still_disjoint[i], count);
    for (size_t i = 0; i < PAIR_MEDIANS; i++) {
        row[2 + DT_SURVEY_EPSILONS + i] = ok ? median(&sums.at_last_epsilon[i]) : dt_null();
        free(sums.at_last_epsilon[i].values.items);
    }
    return ok && dt_table_add_row(table, row, error);
}

bool dt_add_group_tables(dt_result *result, const dt_surveyed_feeds *found, dt_error *error)
{
    dt_table *aggregate = dt_result_add_table(result, "aggregate", aggregate_columns,
                                              DT_COUNT(aggregate_columns), error);
    dt_table *disjoint = dt_result_add_table(result, "disjoint", disjoint_columns,
                                             DT_COUNT(disjoint_columns), error);
    bool ok = aggregate && disjoint;
    for (size_t start = 0, end = 0; ok && start < found->count; start = end) {
        const char *name = found->feeds[start].record.key.group;
        bool any_read = false;
        for (; end < found->count && strcmp(found->feeds[end].record.key.group, name) == 0; end++)
            any_read = any_read || !found->feeds[end].record.failure;
        dt_surveyed_feeds group = {found->feeds + start, end - start};
        ok = !any_read || (add_aggregate_row(aggregate, group, error) &&
                           add_disjoint_row(disjoint, group, error));
    }
    return ok;
}
