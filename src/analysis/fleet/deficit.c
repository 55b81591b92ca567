#include "analysis/fleet/deficit.h"

enum {
    DIGIT_BITS = 11,
    DIGIT_VALUES = 1 << DIGIT_BITS
};

static uint32_t digit_of(const dt_trip_end *end, unsigned shift)
{
    uint64_t key = (uint64_t)end->terminal << 32 | (uint32_t)end->time;
    return (uint32_t)(key >> shift) % DIGIT_VALUES;
}

/* One pass of a radix sort. False, with nothing moved, if all have the same digit. */
static bool sort_by_digit(const dt_trip_end *from, dt_trip_end *to, size_t count, unsigned shift)
{
    size_t starts[DIGIT_VALUES + 1] = {0};
    for (size_t i = 0; i < count; i++)
        starts[digit_of(&from[i], shift) + 1]++;
    for (size_t digit = 1; digit <= DIGIT_VALUES; digit++) {
        if (starts[digit] == count)
            return false;
        starts[digit] += starts[digit - 1];
    }
    for (size_t i = 0; i < count; i++)
        to[starts[digit_of(&from[i], shift)]++] = from[i];
    return true;
}

static bool sort_ends(dt_trip_ends *ends, dt_error *error)
{
    dt_trip_end *spare = DT_NEW(dt_trip_end, ends->count, error);
    if (!spare)
        return false;
    for (unsigned shift = 0; shift < 64; shift += DIGIT_BITS) {
        if (sort_by_digit(ends->list, spare, ends->count, shift)) {
            dt_trip_end *sorted = spare;
            spare = ends->list;
            ends->list = sorted;
        }
    }
    free(spare);
    return true;
}

static dt_trip_end trip_end(const dt_feed *feed, const dt_terminals *terminals, uint32_t spec,
                            bool is_departure, int64_t time)
{
    uint32_t stop = dt_pattern_end(feed, feed->schedules.specs[spec].pattern, is_departure);
    return (dt_trip_end){.terminal = terminals ? terminals->of_stop[stop] : 0,
                         .time = (int32_t)DT_MIN(time, INT32_MAX),
                         .group = feed->schedules.spec_group[spec],
                         .spec = spec & INT32_MAX,
                         .is_departure = is_departure};
}

bool dt_sort_trip_ends(dt_trip_ends *ends, const dt_feed *feed, const dt_terminals *terminals,
                       double layover_minutes, dt_error *error)
{
    const dt_schedules *schedules = &feed->schedules;
    /* The allowance keeps 0.1 minutes, which is a hair above 6 seconds in binary, at 6. */
    int64_t layover = (int64_t)ceil(layover_minutes * 60 - 1e-6);
    *ends = (dt_trip_ends){.schedules = schedules};
    ends->list = DT_NEW(dt_trip_end, 2 * (size_t)schedules->spec_count, error);
    if (!ends->list)
        return false;
    for (uint32_t spec = 0; spec < schedules->spec_count; spec++) {
        dt_spec trip = schedules->specs[spec];
        int64_t free_at = DT_MAX(trip.arrival, trip.departure) + layover;
        ends->list[ends->count++] = trip_end(feed, terminals, spec, true, trip.departure);
        ends->list[ends->count++] = trip_end(feed, terminals, spec, false, free_at);
    }
    return sort_ends(ends, error);
}

void dt_trip_ends_free(dt_trip_ends *ends)
{
    free(ends->list);
    *ends = (dt_trip_ends){0};
}

bool dt_next_deficit_step(const dt_trip_ends *ends, uint32_t daytype, dt_deficit_step *step)
{
    const uint64_t *groups = dt_bit_row(&ends->schedules->daytype_groups, daytype);
    const dt_trip_end *list = ends->list;
    size_t at = step->next;
    while (at < ends->count && !dt_bits_has(groups, list[at].group))
        at++;
    if (at == ends->count)
        return false;
    dt_deficit_step next = {.terminal = list[at].terminal, .time = list[at].time, .first = at};
    for (; at < ends->count && list[at].time == next.time && list[at].terminal == next.terminal;
         at++) {
        bool runs = dt_bits_has(groups, list[at].group);
        next.departures += runs && list[at].is_departure;
        next.arrivals += runs && !list[at].is_departure;
    }
    next.deficit = next.terminal == step->terminal ? step->deficit : 0;
    next.deficit += (int32_t)next.departures - (int32_t)next.arrivals;
    next.next = at;
    *step = next;
    return true;
}

bool dt_next_terminal_day(const dt_trip_ends *ends, uint32_t daytype, dt_terminal_day *day)
{
    dt_deficit_step step = {.next = day->next};
    if (!dt_next_deficit_step(ends, daytype, &step))
        return false;
    *day =
        (dt_terminal_day){.terminal = step.terminal, .peak_time = DT_NO_TIME, .first = step.first};
    do {
        day->departures += step.departures;
        day->arrivals += step.arrivals;
        day->steps++;
        day->next = step.next;
        if (step.deficit > day->peak) {
            day->peak = step.deficit;
            day->peak_time = step.time;
        }
    } while (dt_next_deficit_step(ends, daytype, &step) && step.terminal == day->terminal);
    return true;
}
