/* Dates that stand out from their DayType. What is usual is the median of the DayType's dates
 * around each: seasons and growth would otherwise hide a holiday, and a mean would be dragged by
 * the very dates that are sought. */
#include "analysis/demand/samples.h"

/* Makes a median absolute deviation equal the standard deviation of a normal distribution. */
#define NORMAL_SCALE 1.4826
#define UNUSUAL_SCORE 3.5
/* However steady a DayType is, a smaller change than this is not worth a look. */
#define LEAST_UNUSUAL_CHANGE 0.1

enum {
    /* Dates on either side. Fewer are taken near the ends, or a trend would make those odd. */
    MOST_REACH = 10,
    LEAST_REACH = 2,
    /* A DayType that was not counted this near a date is no likeness for it. */
    MOST_DAYS_APART = 183
};

/* The median of the group's dates around the one at `index`. */
static double usual_at(const dt_samples *samples, dt_sample_group group, uint32_t index)
{
    double window[2 * MOST_REACH + 1];
    uint32_t reach = DT_MAX(DT_MIN(index, group.count - 1 - index), LEAST_REACH);
    uint32_t size = DT_MIN(group.count, 2 * DT_MIN(reach, MOST_REACH) + 1);
    uint32_t first = DT_MIN(index - DT_MIN(index, size / 2), group.count - size);
    memcpy(window, samples->values + group.start + first, size * sizeof *window);
    return dt_median(window, size);
}

static uint32_t nearest_index(const dt_samples *samples, dt_sample_group group, dt_day day)
{
    const dt_demand_date *const *dates = samples->dates + group.start;
    uint32_t low = 0;
    for (uint32_t high = group.count - 1; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (day - dates[middle]->date > dates[middle + 1]->date - day)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The DayType whose usual boardings are nearest, if at most half as far off as the date's own.
 * Those with enough dates come first. */
static uint32_t find_likeness(const dt_samples *samples, const dt_demand_date *date, double usual)
{
    const double limit = fabs(date->boardings - usual) / 2;
    uint32_t best[2] = {DT_NONE, DT_NONE};
    double least[2] = {limit, limit};
    for (uint32_t daytype = 0; daytype < samples->group_count; daytype++) {
        dt_sample_group group = samples->groups[daytype];
        if (group.count == 0)
            continue;
        uint32_t index = nearest_index(samples, group, date->date);
        if (abs(samples->dates[group.start + index]->date - date->date) > MOST_DAYS_APART)
            continue;
        double distance = fabs(date->boardings - usual_at(samples, group, index));
        bool has_enough = group.count >= DT_ENOUGH_DATES;
        if (distance < least[has_enough]) {
            best[has_enough] = daytype;
            least[has_enough] = distance;
        }
    }
    return best[true] != DT_NONE ? best[true] : best[false];
}

/* `scratch` has room for the group. */
static bool search_group(dt_demand_study *study, const dt_samples *samples, dt_sample_group group,
                         double *scratch, dt_error *error)
{
    for (uint32_t i = 0; i < group.count; i++)
        scratch[i] = fabs(samples->values[group.start + i] - usual_at(samples, group, i));
    double scatter = NORMAL_SCALE * dt_median(scratch, group.count);
    for (uint32_t i = 0; i < group.count; i++) {
        dt_unusual_date odd = {samples->dates[group.start + i],
                               .usual = usual_at(samples, group, i)};
        /* Passengers who come by chance vary by the root of their number. */
        double least =
            fmax(odd.usual * LEAST_UNUSUAL_CHANGE / UNUSUAL_SCORE, sqrt(fmax(odd.usual, 1)));
        odd.score = (odd.date->boardings - odd.usual) / fmax(scatter, least);
        if (fabs(odd.score) <= UNUSUAL_SCORE)
            continue;
        odd.resembles = find_likeness(samples, odd.date, odd.usual);
        if (!DT_PUSH(study->unusual, odd, error))
            return false;
    }
    return true;
}

static int order_unusual(const void *left, const void *right)
{
    const dt_unusual_date *a = left;
    const dt_unusual_date *b = right;
    int order = DT_ORDER(fabs(b->score), fabs(a->score));
    return order ? order : DT_ORDER(a->date->date, b->date->date);
}

bool dt_find_unusual_dates(dt_demand_study *study, dt_error *error)
{
    dt_samples samples = {0};
    double *scratch = DT_NEW(double, study->used_count, error);
    bool ok = scratch && dt_group_samples(&samples, study, false, error);
    for (uint32_t daytype = 0; ok && daytype < samples.group_count; daytype++)
        if (samples.groups[daytype].count >= DT_ENOUGH_DATES)
            ok = search_group(study, &samples, samples.groups[daytype], scratch, error);
    if (ok && study->unusual.count > 1)
        qsort(study->unusual.items, study->unusual.count, sizeof(dt_unusual_date), order_unusual);
    dt_samples_free(&samples);
    free(scratch);
    return ok;
}
