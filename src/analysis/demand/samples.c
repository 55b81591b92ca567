#include "analysis/demand/samples.h"

static uint32_t group_of(const dt_demand_date *date, bool by_weekday)
{
    return by_weekday ? (uint32_t)DT_MAX(dt_weekday(date->date) - DT_FRIDAY, 0) : date->daytype;
}

bool dt_group_samples(dt_samples *samples, const dt_demand_study *study, bool by_weekday,
                      dt_error *error)
{
    samples->group_count = by_weekday ? 3 : study->feed->schedules.daytype_count;
    samples->groups = DT_NEW(dt_sample_group, samples->group_count, error);
    samples->dates = DT_NEW(const dt_demand_date *, study->used_count, error);
    samples->values = DT_NEW(double, study->used_count, error);
    if (!samples->groups || !samples->dates || !samples->values)
        return false;
    const dt_demand_date *end = study->dates.items + study->dates.count;
    for (const dt_demand_date *date = study->dates.items; date < end; date++)
        if (date->status == DT_DATE_USED)
            samples->groups[group_of(date, by_weekday)].count++;
    for (uint32_t i = 0, start = 0; i < samples->group_count; i++) {
        uint32_t count = samples->groups[i].count;
        samples->groups[i] = (dt_sample_group){start, 0};
        start += count;
    }
    for (const dt_demand_date *date = study->dates.items; date < end; date++) {
        if (date->status != DT_DATE_USED)
            continue;
        dt_sample_group *group = &samples->groups[group_of(date, by_weekday)];
        samples->dates[group->start + group->count] = date;
        samples->values[group->start + group->count++] = date->boardings;
    }
    return true;
}

void dt_samples_free(dt_samples *samples)
{
    free(samples->groups);
    free((void *)samples->dates);
    free(samples->values);
    *samples = (dt_samples){0};
}

static int order_values(const void *a, const void *b)
{
    return DT_ORDER(*(const double *)a, *(const double *)b);
}

double dt_median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, order_values);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}
