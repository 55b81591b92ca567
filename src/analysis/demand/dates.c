/* Daily boardings by DayType. What is usual is told by medians, since the dates that are sought
 * would drag a mean and widen a standard deviation until they no longer stood out. */
#include "analysis/demand/demand.h"

/* Makes a median absolute deviation equal the standard deviation of a normal distribution. */
#define NORMAL_SCALE 1.4826
#define UNUSUAL_SCORE 3.5
/* However steady a DayType is, a smaller change than this is not worth a look. */
#define LEAST_UNUSUAL_CHANGE 0.1

typedef struct {
    uint32_t group;
    double value;
} sample;

static int order_samples(const void *left, const void *right)
{
    const sample *a = left;
    const sample *b = right;
    return a->group != b->group ? DT_ORDER(a->group, b->group) : DT_ORDER(a->value, b->value);
}

static size_t group_size(const sample *samples, size_t count)
{
    size_t size = 1;
    while (size < count && samples[size].group == samples[0].group)
        size++;
    return size;
}

static double mean_of(const sample *samples, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += samples[i].value;
    return sum / (double)count;
}

/* The sum of squared distances from the mean. */
static double squares_of(const sample *samples, size_t count)
{
    double mean = mean_of(samples, count);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += (samples[i].value - mean) * (samples[i].value - mean);
    return sum;
}

static double median_of(sample *samples, size_t count)
{
    qsort(samples, count, sizeof *samples, order_samples);
    return (samples[(count - 1) / 2].value + samples[count / 2].value) / 2;
}

/* Leaves the samples sorted. */
static dt_explained explain(sample *samples, size_t count)
{
    qsort(samples, count, sizeof *samples, order_samples);
    double within = 0;
    size_t groups = 0;
    for (size_t first = 0, size = 0; first < count; first += size, groups++) {
        size = group_size(samples + first, count - first);
        within += squares_of(samples + first, size);
    }
    double all = squares_of(samples, count);
    double left = all > 0 ? DT_MIN(within / all, 1) : NAN;
    return (dt_explained){
        1 - left, count > groups ? 1 - left * (double)(count - 1) / (double)(count - groups) : NAN};
}

/* Overwrites the samples. */
static void describe(dt_daytype_demand *demand, sample *samples, size_t count)
{
    demand->date_count = (uint32_t)count;
    demand->mean = mean_of(samples, count);
    demand->spread = count > 1 ? sqrt(squares_of(samples, count) / (double)(count - 1)) : NAN;
    demand->median = median_of(samples, count);
    for (size_t i = 0; i < count; i++)
        samples[i].value = fabs(samples[i].value - demand->median);
    /* Passengers who come by chance vary by the root of their number. */
    double least =
        fmax(demand->median * LEAST_UNUSUAL_CHANGE / UNUSUAL_SCORE, sqrt(fmax(demand->median, 1)));
    demand->scale = fmax(NORMAL_SCALE * median_of(samples, count), least);
}

static void take_samples(const dt_demand_study *study, bool by_weekday, sample *samples)
{
    for (size_t i = 0; i < study->dates.count; i++) {
        const dt_demand_date *date = &study->dates.items[i];
        uint32_t kind = (uint32_t)DT_MAX(dt_weekday(date->date), DT_FRIDAY);
        if (date->status == DT_DATE_USED)
            *samples++ = (sample){by_weekday ? kind : date->daytype, date->boardings};
    }
}

static double score_of(const dt_daytype_demand *demand, double boardings)
{
    return (boardings - demand->median) / demand->scale;
}

/* Of the DayTypes on which the boardings would be usual, the one with the nearest median. Those
 * with enough dates come first. */
static uint32_t find_likeness(const dt_demand_study *study, const dt_demand_date *date)
{
    uint32_t best = DT_NONE;
    bool best_has_enough = false;
    double least = fabs(date->boardings - study->daytypes[date->daytype].median);
    const double own = least;
    for (uint32_t daytype = 0; daytype < study->feed->schedules.daytype_count; daytype++) {
        const dt_daytype_demand *other = &study->daytypes[daytype];
        double distance = fabs(date->boardings - other->median);
        bool has_enough = other->date_count >= DT_ENOUGH_DATES;
        if (other->date_count == 0 || distance >= own ||
            fabs(score_of(other, date->boardings)) > UNUSUAL_SCORE ||
            (has_enough == best_has_enough ? distance >= least : best_has_enough))
            continue;
        best = daytype;
        best_has_enough = has_enough;
        least = distance;
    }
    return best;
}

static int order_unusual(const void *left, const void *right)
{
    const dt_unusual_date *a = left;
    const dt_unusual_date *b = right;
    int order = DT_ORDER(fabs(b->score), fabs(a->score));
    return order ? order : DT_ORDER(a->date->date, b->date->date);
}

static bool find_unusual(dt_demand_study *study, dt_error *error)
{
    for (size_t i = 0; i < study->dates.count; i++) {
        const dt_demand_date *date = &study->dates.items[i];
        if (date->status != DT_DATE_USED ||
            study->daytypes[date->daytype].date_count < DT_ENOUGH_DATES)
            continue;
        double score = score_of(&study->daytypes[date->daytype], date->boardings);
        if (fabs(score) > UNUSUAL_SCORE &&
            !DT_PUSH(study->unusual, ((dt_unusual_date){date, score, find_likeness(study, date)}),
                     error))
            return false;
    }
    if (study->unusual.count > 1)
        qsort(study->unusual.items, study->unusual.count, sizeof(dt_unusual_date), order_unusual);
    return true;
}

bool dt_describe_dates(dt_demand_study *study, dt_error *error)
{
    size_t count = study->used_count;
    sample *samples = DT_NEW(sample, count, error);
    if (!samples)
        return false;
    take_samples(study, true, samples);
    study->by_weekdays = explain(samples, count);
    take_samples(study, false, samples);
    study->by_daytypes = explain(samples, count);
    for (size_t first = 0, size = 0; first < count; first += size) {
        size = group_size(samples + first, count - first);
        describe(&study->daytypes[samples[first].group], samples + first, size);
    }
    free(samples);
    return find_unusual(study, error);
}
