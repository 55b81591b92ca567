/* Daily boardings by DayType, and how much of their variance lies between DayTypes. */
#include "analysis/demand/samples.h"

static double mean_of(const double *values, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i] - values[0];
    /* Counting from the first keeps the mean of equal values exact. */
    return values[0] + sum / (double)count;
}

/* The sum of squared distances from the mean. */
static double squares_of(const double *values, size_t count)
{
    double mean = mean_of(values, count);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += (values[i] - mean) * (values[i] - mean);
    return sum;
}

static dt_explained explain(const dt_samples *samples, size_t count)
{
    double within = 0;
    size_t groups = 0;
    for (uint32_t i = 0; i < samples->group_count; i++) {
        dt_sample_group group = samples->groups[i];
        within += group.count > 0 ? squares_of(samples->values + group.start, group.count) : 0;
        groups += group.count > 0;
    }
    double all = squares_of(samples->values, count);
    double left = all > 0 ? DT_MIN(within / all, 1) : NAN;
    return (dt_explained){
        1 - left, count > groups ? 1 - left * (double)(count - 1) / (double)(count - groups) : NAN};
}

static void describe(dt_daytype_demand *demand, double *values, uint32_t count)
{
    demand->date_count = count;
    demand->mean = mean_of(values, count);
    demand->spread = count > 1 ? sqrt(squares_of(values, count) / (count - 1)) : NAN;
    demand->median = dt_median(values, count);
}

bool dt_describe_dates(dt_demand_study *study, dt_error *error)
{
    dt_samples weekdays = {0};
    dt_samples daytypes = {0};
    bool ok = dt_group_samples(&weekdays, study, true, error) &&
              dt_group_samples(&daytypes, study, false, error);
    if (ok) {
        study->by_weekdays = explain(&weekdays, study->used_count);
        study->by_daytypes = explain(&daytypes, study->used_count);
    }
    for (uint32_t daytype = 0; ok && daytype < daytypes.group_count; daytype++) {
        dt_sample_group group = daytypes.groups[daytype];
        if (group.count > 0)
            describe(&study->daytypes[daytype], daytypes.values + group.start, group.count);
    }
    dt_samples_free(&weekdays);
    dt_samples_free(&daytypes);
    return ok;
}
