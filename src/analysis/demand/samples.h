/* The daily boardings that are used, sorted into groups. */
#ifndef DT_ANALYSIS_DEMAND_SAMPLES_H
#define DT_ANALYSIS_DEMAND_SAMPLES_H

#include "analysis/demand/demand.h"

typedef struct {
    uint32_t start; /* in `dates` and `values` */
    uint32_t count;
} dt_sample_group;

/* Each group is in the order of its dates. A zeroed one may be freed. */
typedef struct {
    dt_sample_group *groups;
    uint32_t group_count;
    const dt_demand_date **dates;
    double *values;
} dt_samples;

/* A group for each DayType, or else for weekdays, Saturdays and Sundays. */
bool dt_group_samples(dt_samples *samples, const dt_demand_study *study, bool by_weekday,
                      dt_error *error);
void dt_samples_free(dt_samples *samples);

/* Sorts the values. */
double dt_median(double *values, size_t count);

#endif
