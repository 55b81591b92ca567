/* Distances are summed in fixed point, so that the order of addition cannot matter and the
 * rounding has a known bound. Sums within that bound of each other are a tie. Every extraction
 * needs the typical days for its labels, so a cheap lower bound spares most of the sums. */
#include "analysis/typical_days.h"

#include "analysis/ranking.h"
#include "base/limits.h"
#include "compare/matching.h"
#include "compare/metrics.h"

/* 2^41 for each of the fewer than 2^22 dates there are keeps a sum within 63 bits. */
#define DISTANCE_UNITS 2199023255552.0
/* For each date; far above the rounding of bounds and sums. */
#define BOUND_MARGIN 1e-7

enum {
    FEW_CANDIDATES = 4, /* bounds cost more than they save */
    SHORTLIST = 16      /* the sums made when there are too many DayTypes to compare */
};

/* The search for one kind of day. */
typedef struct {
    const dt_schedules *schedules;
    uint32_t *dates; /* of this kind, for each DayType */
    int64_t date_count;
    uint64_t *of_kind; /* the DayTypes with such dates */
    uint32_t *shared;
    double *weights;
    double *estimates;
    dt_ranked *candidates;
    uint32_t candidate_count;
} typical_search;

const char *dt_day_kind_name(dt_day_kind kind)
{
    static const char *const names[] = {"weekday", "Saturday", "Sunday"};
    return names[kind];
}

static void list_candidates(typical_search *search, const dt_feed *feed, dt_day_kind kind)
{
    search->date_count = 0;
    search->candidate_count = 0;
    memset(search->of_kind, 0, feed->schedules.group_daytypes.stride * sizeof *search->of_kind);
    for (uint32_t daytype = 0; daytype < feed->schedules.daytype_count; daytype++) {
        uint32_t dates = 0;
        for (int weekday = 0; weekday < 7; weekday++)
            if (dt_day_kind_of(weekday) == kind)
                dates += feed->daytypes[daytype].weekday_dates[weekday];
        search->dates[daytype] = dates;
        search->date_count += dates;
        if (dates > 0) {
            dt_bits_add(search->of_kind, daytype);
            search->candidates[search->candidate_count++] = (dt_ranked){0, daytype};
        }
    }
}

/* Running a group adds its trips to the difference from the DayTypes without it, and takes them
 * from the difference from those with it. */
static void add_group(typical_search *search, size_t group, double total_weight)
{
    const dt_bit_matrix *matrix = &search->schedules->group_daytypes;
    const uint64_t *daytypes = dt_bit_row(matrix, group);
    double weight = 0;
    for (size_t word = 0; word < matrix->stride; word++)
        for (uint64_t bits = daytypes[word] & search->of_kind[word]; bits;)
            weight += search->weights[word * 64 + dt_bits_pop(&bits)];
    double change = (total_weight - 2 * weight) * search->schedules->group_size[group];
    for (size_t word = 0; word < matrix->stride; word++)
        for (uint64_t bits = daytypes[word] & search->of_kind[word]; bits;)
            search->estimates[word * 64 + dt_bits_pop(&bits)] += change;
}

/* Estimates every candidate's sum, by taking its union with each DayType to be that of `centre`,
 * whose row is in `shared`. What is left is a weighted count of differing trips, which adds up
 * group by group and needs no pairs. */
static void estimate_sums(typical_search *search, uint32_t centre)
{
    const dt_schedules *schedules = search->schedules;
    double total = 0;
    for (uint32_t daytype = 0; daytype < schedules->daytype_count; daytype++) {
        uint32_t size = schedules->sizes[daytype];
        search->weights[daytype] = (double)search->dates[daytype] /
                                   (size + (schedules->sizes[centre] - search->shared[daytype]));
        total += search->weights[daytype];
    }
    double when_empty = 0;
    for (uint32_t daytype = 0; daytype < schedules->daytype_count; daytype++)
        when_empty += search->weights[daytype] * schedules->sizes[daytype];
    for (uint32_t daytype = 0; daytype < schedules->daytype_count; daytype++)
        search->estimates[daytype] = when_empty;
    for (size_t group = 0; group < schedules->group_daytypes.rows; group++)
        add_group(search, group, total);
}

/* Sorts the candidates by a lower bound on their sums. A true union passes the centre's by at most
 * the trips that the candidate has and the centre lacks. */
static void sort_by_bound(typical_search *search, uint32_t centre)
{
    const uint32_t *sizes = search->schedules->sizes;
    dt_count_shared(search->schedules, centre, search->shared);
    estimate_sums(search, centre);
    for (uint32_t i = 0; i < search->candidate_count; i++) {
        uint32_t daytype = search->candidates[i].daytype;
        double both = (double)sizes[centre] + (sizes[daytype] - search->shared[daytype]);
        double bound = search->estimates[daytype] * sizes[centre] / both;
        search->candidates[i].key =
            (int64_t)((bound - BOUND_MARGIN * (double)search->date_count) * DISTANCE_UNITS);
    }
    dt_sort_ranked(search->candidates, search->candidate_count);
}

static uint32_t best_estimate(const typical_search *search)
{
    uint32_t best = search->candidates[0].daytype;
    for (uint32_t i = 1; i < search->candidate_count; i++)
        if (search->estimates[search->candidates[i].daytype] < search->estimates[best])
            best = search->candidates[i].daytype;
    return best;
}

static int64_t summed_distance(const typical_search *search, uint32_t candidate)
{
    const uint32_t *sizes = search->schedules->sizes;
    dt_count_shared(search->schedules, candidate, search->shared);
    int64_t sum = 0;
    for (uint32_t daytype = 0; daytype < search->schedules->daytype_count; daytype++) {
        double distance =
            dt_schedule_distance(sizes[candidate], sizes[daytype], search->shared[daytype]);
        sum += (int64_t)(distance * DISTANCE_UNITS) * search->dates[daytype];
    }
    return sum;
}

/* Turns bounds into sums, and drops the candidates whose bounds rule them out. */
static bool sum_candidates(typical_search *search, const dt_options *options, bool *is_proven,
                           dt_error *error)
{
    bool is_limited = search->schedules->daytype_count > DT_MAX_COMPARED_DAYTYPES;
    int64_t least = INT64_MAX;
    uint32_t i = 0;
    for (; i < search->candidate_count && search->candidates[i].key <= least; i++) {
        if (is_limited && i == SHORTLIST) {
            *is_proven = false;
            break;
        }
        if (!dt_report_progress(options, "Finding typical days", i, 0, error))
            return false;
        search->candidates[i].key = summed_distance(search, search->candidates[i].daytype);
        least = DT_MIN(least, search->candidates[i].key);
    }
    search->candidate_count = i;
    return true;
}

static uint32_t earliest_of_the_least(const typical_search *search)
{
    dt_sort_ranked(search->candidates, search->candidate_count);
    uint32_t earliest = DT_NONE;
    for (uint32_t i = 0; i < search->candidate_count; i++)
        if (search->candidates[i].key <= search->candidates[0].key + 2 * search->date_count)
            earliest = DT_MIN(earliest, search->candidates[i].daytype);
    return earliest;
}

static dt_day first_date_of(const dt_feed *feed, uint32_t daytype, dt_day_kind kind)
{
    for (uint32_t i = 0; i < feed->timeline.span_count; i++) {
        dt_span span = feed->timeline.spans[i];
        for (uint32_t offset = 0; offset < dt_span_slot_count(span); offset++) {
            dt_day day = span.first + (dt_day)offset;
            if (feed->slot_daytype[span.first_slot + offset] == daytype &&
                dt_day_kind_of(dt_weekday(day)) == kind)
                return day;
        }
    }
    return 0;
}

static bool find_kind(typical_search *search, const dt_feed *feed, dt_day_kind kind,
                      const dt_options *options, dt_typical_days *typical, dt_error *error)
{
    list_candidates(search, feed, kind);
    if (search->candidate_count > FEW_CANDIDATES) {
        sort_by_bound(search, search->candidates[0].daytype);
        sort_by_bound(search, best_estimate(search));
    }
    if (!sum_candidates(search, options, &typical->is_proven, error))
        return false;
    typical->daytype[kind] = earliest_of_the_least(search);
    if (typical->daytype[kind] != DT_NONE)
        typical->date[kind] = first_date_of(feed, typical->daytype[kind], kind);
    return true;
}

bool dt_find_typical_days(const dt_feed *feed, const dt_options *options, dt_typical_days *typical,
                          dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    typical_search search = {
        .schedules = &feed->schedules,
        .dates = DT_NEW(uint32_t, count, error),
        .of_kind = DT_NEW(uint64_t, feed->schedules.group_daytypes.stride, error),
        .shared = DT_NEW(uint32_t, count, error),
        .weights = DT_NEW(double, count, error),
        .estimates = DT_NEW(double, count, error),
        .candidates = DT_NEW(dt_ranked, count, error),
    };
    *typical = (dt_typical_days){.is_proven = true};
    bool ok = search.dates && search.of_kind && search.shared && search.weights &&
              search.estimates && search.candidates;
    for (dt_day_kind kind = 0; ok && kind < DT_DAY_KINDS; kind++)
        ok = find_kind(&search, feed, kind, options, typical, error);
    free(search.dates);
    free(search.of_kind);
    free(search.shared);
    free(search.weights);
    free(search.estimates);
    free(search.candidates);
    return ok;
}
