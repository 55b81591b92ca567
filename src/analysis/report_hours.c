#include "analysis/report_hours.h"

static int compare_keys(const void *a, const void *b)
{
    return DT_ORDER(*(const uint64_t *)a, *(const uint64_t *)b);
}

static int compare_counts(const void *left, const void *right)
{
    const dt_hour_count *a = left;
    const dt_hour_count *b = right;
    return a->daytype != b->daytype ? DT_ORDER(a->daytype, b->daytype) : DT_ORDER(a->hour, b->hour);
}

static void add_to_daytypes(const dt_schedules *schedules, uint32_t group, uint32_t trips,
                            uint32_t *totals)
{
    const uint64_t *daytypes = dt_bit_row(&schedules->group_daytypes, group);
    for (size_t w = 0; w < dt_bits_words(schedules->daytype_count); w++)
        for (uint64_t word = daytypes[w]; word;)
            totals[w * 64 + dt_bits_pop(&word)] += trips;
}

static bool close_hour(dt_hour_counts *counts, uint32_t hour, uint32_t *totals,
                       uint32_t daytype_count, dt_error *error)
{
    for (uint32_t d = 0; d < daytype_count; d++) {
        if (totals[d] > 0 && !DT_PUSH(counts->list, ((dt_hour_count){d, hour, totals[d]}), error))
            return false;
        counts->start[d + 1] += totals[d] > 0;
        totals[d] = 0;
    }
    return true;
}

/* Each key is an hour above a group. Sorted, a group's DayTypes are visited once for each hour
 * rather than once for each trip. */
static bool count_keys(const dt_schedules *schedules, const uint64_t *keys, uint32_t *totals,
                       dt_hour_counts *counts, dt_error *error)
{
    uint32_t count = schedules->spec_count;
    for (uint32_t first = 0, next = 0; first < count; first = next) {
        while (next < count && keys[next] == keys[first])
            next++;
        add_to_daytypes(schedules, (uint32_t)keys[first], next - first, totals);
        uint32_t hour = (uint32_t)(keys[first] >> 32);
        if ((next == count || keys[next] >> 32 != hour) &&
            !close_hour(counts, hour, totals, schedules->daytype_count, error))
            return false;
    }
    qsort(counts->list.items, counts->list.count, sizeof *counts->list.items, compare_counts);
    for (uint32_t d = 0; d < schedules->daytype_count; d++)
        counts->start[d + 1] += counts->start[d];
    return true;
}

bool dt_count_by_hour(const dt_schedules *schedules, dt_hour_counts *counts, dt_error *error)
{
    *counts = (dt_hour_counts){.start = DT_NEW(size_t, schedules->daytype_count + 1, error)};
    uint64_t *keys = DT_NEW(uint64_t, schedules->spec_count, error);
    uint32_t *totals = DT_NEW(uint32_t, schedules->daytype_count, error);
    bool ok = counts->start && keys && totals;
    if (ok) {
        for (uint32_t s = 0; s < schedules->spec_count; s++)
            keys[s] =
                (uint64_t)(schedules->specs[s].departure / 3600) << 32 | schedules->spec_group[s];
        qsort(keys, schedules->spec_count, sizeof *keys, compare_keys);
        ok = count_keys(schedules, keys, totals, counts, error);
    }
    free(keys);
    free(totals);
    return ok;
}

void dt_hour_counts_free(dt_hour_counts *counts)
{
    free(counts->list.items);
    free(counts->start);
}

static void next_row(const void *context, void *state, dt_value *row)
{
    size_t *index = state;
    dt_hour_count count = ((const dt_hour_counts *)context)->list.items[(*index)++];
    row[0] = dt_integer(count.daytype);
    row[1] = dt_integer(count.hour);
    row[2] = dt_integer(count.trips);
}

bool dt_add_hours_table(dt_result *result, const dt_hour_counts *counts, dt_error *error)
{
    static const dt_column columns[] = {
        {"daytype", DT_TYPE_INTEGER}, {"hour", DT_TYPE_INTEGER}, {"num_trips", DT_TYPE_INTEGER}};
    dt_row_source source = {counts, sizeof(size_t), counts->list.count, next_row};
    return dt_result_add_stream(result, "trips_by_hour", columns, DT_COUNT(columns), source, error);
}
