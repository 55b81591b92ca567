/* Distances are summed in fixed point, so that the order of addition cannot matter and the
 * rounding has a known bound. Sums within that bound of each other are a tie. */
#include "analysis/typical_days.h"

#include "analysis/ranking.h"
#include "base/limits.h"
#include "compare/matching.h"
#include "compare/metrics.h"

/* 2^41 for each of the fewer than 2^22 dates there are keeps a sum within 63 bits. */
#define DISTANCE_UNITS 2199023255552.0

enum {
    SHORTLIST = 16
};

/* The search for one kind of day. */
typedef struct {
    const dt_schedules *schedules;
    uint32_t *dates; /* of this kind, for each DayType */
    int64_t date_count;
    uint32_t *shared;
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
    for (uint32_t daytype = 0; daytype < feed->schedules.daytype_count; daytype++) {
        uint32_t dates = 0;
        for (int weekday = 0; weekday < 7; weekday++)
            if (dt_day_kind_of(weekday) == kind)
                dates += feed->daytypes[daytype].weekday_dates[weekday];
        search->dates[daytype] = dates;
        search->date_count += dates;
        if (dates > 0)
            search->candidates[search->candidate_count++] = (dt_ranked){0, daytype};
    }
}

/* What running a group adds to the summed count of trips in which a DayType differs from the
 * dates. */
static int64_t group_cost(const typical_search *search, size_t group)
{
    const dt_bit_matrix *matrix = &search->schedules->group_daytypes;
    int64_t dates = 0;
    for (size_t word = 0; word < matrix->stride; word++)
        for (uint64_t bits = dt_bit_row(matrix, group)[word]; bits;)
            dates += search->dates[word * 64 + dt_bits_pop(&bits)];
    return (search->date_count - 2 * dates) * search->schedules->group_size[group];
}

/* Keeps the candidates that differ from the dates in the fewest trips, which needs no pairs. */
static void shortlist(typical_search *search)
{
    const dt_bit_matrix *matrix = &search->schedules->group_daytypes;
    for (size_t group = 0; group < matrix->rows; group++) {
        int64_t cost = group_cost(search, group);
        const uint64_t *daytypes = dt_bit_row(matrix, group);
        for (uint32_t i = 0; i < search->candidate_count; i++)
            search->candidates[i].key +=
                cost * dt_bits_has(daytypes, search->candidates[i].daytype);
    }
    dt_sort_ranked(search->candidates, search->candidate_count);
    search->candidate_count = SHORTLIST;
}

static int64_t summed_distance(const typical_search *search, uint32_t candidate)
{
    const uint32_t *sizes = search->schedules->sizes;
    dt_count_shared(search->schedules, candidate, search->shared);
    int64_t sum = 0;
    for (uint32_t daytype = 0; daytype < search->schedules->daytype_count; daytype++) {
        double distance =
            dt_schedule_distance(sizes[candidate], sizes[daytype], search->shared[daytype]);
        sum += (int64_t)(distance * DISTANCE_UNITS + 0.5) * search->dates[daytype];
    }
    return sum;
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
    if (feed->schedules.daytype_count > DT_MAX_COMPARED_DAYTYPES &&
        search->candidate_count > SHORTLIST) {
        shortlist(search);
        typical->is_proven = false;
    }
    for (uint32_t i = 0; i < search->candidate_count; i++) {
        search->candidates[i].key = summed_distance(search, search->candidates[i].daytype);
        if (!dt_report_progress(options, "Finding typical days", i, search->candidate_count, error))
            return false;
    }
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
        .shared = DT_NEW(uint32_t, count, error),
        .candidates = DT_NEW(dt_ranked, count, error),
    };
    *typical = (dt_typical_days){.is_proven = true};
    bool ok = search.dates && search.shared && search.candidates;
    for (dt_day_kind kind = 0; ok && kind < DT_DAY_KINDS; kind++)
        ok = find_kind(&search, feed, kind, options, typical, error);
    free(search.dates);
    free(search.shared);
    free(search.candidates);
    return ok;
}
