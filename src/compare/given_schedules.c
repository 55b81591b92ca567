#include "compare/given_schedules.h"

#include "base/limits.h"
#include "base/number_text.h"

static bool check_trips(const dt_trip *trips, size_t trip_count, size_t schedule_count,
                        dt_error *error)
{
    if (schedule_count > DT_MAX_COMPARED_DAYTYPES)
        return dt_fail(error, DT_ERROR_LIMIT,
                       "%zu schedules pass the limit of %s for comparing all pairs; compare fewer "
                       "at a time",
                       schedule_count, dt_count_text(DT_MAX_COMPARED_DAYTYPES).text);
    if (trip_count > INT32_MAX)
        return dt_fail(error, DT_ERROR_LIMIT, "%zu trips pass the limit of %s", trip_count,
                       dt_count_text(INT32_MAX).text);
    for (size_t i = 0; i < trip_count; i++)
        if (trips[i].schedule >= schedule_count)
            return dt_fail(error, DT_ERROR_USAGE,
                           "trip %zu is in schedule %u, but there are %zu schedules, numbered "
                           "from 0",
                           i, trips[i].schedule, schedule_count);
    return true;
}

static int by_specification(const void *left, const void *right)
{
    const dt_trip *a = left;
    const dt_trip *b = right;
    if (a->pattern != b->pattern)
        return DT_ORDER(a->pattern, b->pattern);
    if (a->departure != b->departure)
        return DT_ORDER(a->departure, b->departure);
    return DT_ORDER(a->arrival, b->arrival);
}

/* `groups` receives each distinct set of schedules that some specification runs in. */
static bool add_specs(dt_schedules *out, const dt_trip *sorted, size_t count, dt_intern *groups,
                      dt_error *error)
{
    uint64_t set[DT_MAX_COMPARED_DAYTYPES / 64 + 1];
    const dt_str key = {(const char *)set, dt_bits_words(out->daytype_count) * sizeof *set};
    for (size_t first = 0, end = 0; first < count; first = end) {
        const dt_trip *trip = &sorted[first];
        memset(set, 0, key.length);
        for (; end < count && by_specification(trip, &sorted[end]) == 0; end++) {
            out->sizes[sorted[end].schedule] += !dt_bits_has(set, sorted[end].schedule);
            dt_bits_add(set, sorted[end].schedule);
        }
        uint32_t spec = out->spec_count++;
        if (!dt_intern_add(groups, key, &out->spec_group[spec], error))
            return false;
        out->group_size[out->spec_group[spec]]++;
        out->pattern_count += first == 0 || trip->pattern != sorted[first - 1].pattern;
        out->pattern_start[out->pattern_count] = out->spec_count;
        out->specs[spec] =
            (dt_spec){out->pattern_count - 1, trip->departure, trip->arrival, DT_NONE};
    }
    return true;
}

static bool add_groups(dt_schedules *out, const dt_intern *groups, dt_error *error)
{
    dt_bit_matrix *rows = &out->group_daytypes;
    if (!dt_bit_matrix_init(rows, dt_intern_count(groups), out->daytype_count, error))
        return false;
    for (uint32_t group = 0; group < dt_intern_count(groups); group++) {
        dt_str set = dt_intern_get(groups, group);
        memcpy(dt_bit_row(rows, group), set.data, set.length);
    }
    return dt_bit_matrix_transpose(rows, &out->daytype_groups, error);
}

static bool allocate(dt_schedules *out, size_t trip_count, size_t schedule_count, dt_error *error)
{
    *out = (dt_schedules){.specs = DT_NEW(dt_spec, trip_count, error),
                          .pattern_start = DT_NEW(uint32_t, trip_count + 1, error),
                          .spec_group = DT_NEW(uint32_t, trip_count, error),
                          .group_size = DT_NEW(uint32_t, trip_count, error),
                          .daytype_count = (uint32_t)schedule_count,
                          .sizes = DT_NEW(uint32_t, schedule_count, error)};
    return out->specs && out->pattern_start && out->spec_group && out->group_size && out->sizes;
}

bool dt_schedules_of_trips(const dt_trip *trips, size_t trip_count, size_t schedule_count,
                           dt_schedules *schedules, dt_error *error)
{
    *schedules = (dt_schedules){0};
    if (!check_trips(trips, trip_count, schedule_count, error))
        return false;
    dt_trip *sorted = DT_NEW(dt_trip, trip_count, error);
    if (!sorted)
        return false;
    for (size_t i = 0; i < trip_count; i++)
        sorted[i] = trips[i];
    qsort(sorted, trip_count, sizeof *sorted, by_specification);
    dt_intern groups = {0};
    bool ok = allocate(schedules, trip_count, schedule_count, error) &&
              add_specs(schedules, sorted, trip_count, &groups, error) &&
              add_groups(schedules, &groups, error);
    dt_intern_free(&groups);
    free(sorted);
    return ok;
}
