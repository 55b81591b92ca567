#include "analysis/fleet/fleet.h"

#include "base/parallel.h"

enum {
    /* A shorter trip may well fill its window by chance. */
    LEAST_OVERLONG_SECONDS = 2 * 3600
};

static void free_needs(void *object)
{
    dt_fleet_needs *needs = object;
    dt_terminals_free(&needs->terminals);
    dt_trip_ends_free(&needs->at_terminals);
    dt_trip_ends_free(&needs->in_service);
    free(needs->daytypes);
    free(needs->labels);
    free(needs);
}

static bool count_blocks(const dt_feed *feed, uint32_t daytype, dt_daytype_fleet *fleet,
                         dt_error *error)
{
    bool *seen = DT_NEW(bool, dt_intern_count(&feed->trips.block_ids), error);
    if (!seen)
        return false;
    for (uint32_t trip = 0; trip < feed->trips.list.count; trip++) {
        if (feed->trip_pattern[trip] == DT_NONE ||
            !dt_trip_runs_in_slot(feed, trip, feed->daytypes[daytype].first_slot))
            continue;
        uint32_t block = feed->trips.list.items[trip].block;
        if (block == DT_NONE) {
            fleet->unblocked_count++;
        } else if (!seen[block]) {
            seen[block] = true;
            fleet->block_count++;
        }
    }
    free(seen);
    return true;
}

static bool size_fleet(void *context, size_t index, unsigned worker, dt_error *error)
{
    (void)worker;
    dt_fleet_needs *needs = context;
    uint32_t daytype = (uint32_t)index;
    dt_daytype_fleet fleet = {0};
    for (dt_terminal_day day = {0}; dt_next_terminal_day(&needs->at_terminals, daytype, &day);) {
        fleet.min_fleet += (uint32_t)day.peak;
        fleet.step_count += day.steps;
        fleet.terminal_count++;
    }
    dt_terminal_day whole = {0};
    dt_next_terminal_day(&needs->in_service, daytype, &whole);
    fleet.peak_in_service = (uint32_t)whole.peak;
    fleet.peak_time = whole.peak_time;
    needs->daytypes[daytype] = fleet;
    return count_blocks(needs->feed, daytype, &needs->daytypes[daytype], error);
}

static void sum_up(dt_fleet_needs *needs)
{
    const dt_schedules *schedules = &needs->feed->schedules;
    for (uint32_t daytype = 0; daytype < schedules->daytype_count; daytype++)
        if (needs->daytypes[daytype].min_fleet > needs->daytypes[needs->largest].min_fleet)
            needs->largest = daytype;
    for (uint32_t spec = 0; spec < schedules->spec_count; spec++)
        needs->reversed_count += schedules->specs[spec].arrival < schedules->specs[spec].departure;
}

typedef struct {
    uint32_t count;
    int32_t first_departure;
    int32_t last_departure;
    int32_t duration;
} trip_runs;

/* A window ends within one headway after its last run leaves. */
static bool fills_window(trip_runs runs)
{
    if (runs.count < 2 || runs.duration < LEAST_OVERLONG_SECONDS)
        return false;
    int64_t span = (int64_t)runs.last_departure - runs.first_departure;
    return runs.duration >= span && runs.duration <= span + span / (runs.count - 1);
}

/* Some feeds give a trip the start and end of its frequency window as its own times. */
static bool count_overlong(dt_fleet_needs *needs, dt_error *error)
{
    const dt_feed *feed = needs->feed;
    trip_runs *trips = DT_NEW(trip_runs, feed->trips.list.count, error);
    if (!trips)
        return false;
    for (uint32_t index = 0; index < feed->schedules.spec_count; index++) {
        const dt_spec *spec = &feed->schedules.specs[index];
        for (uint32_t run = feed->spec_runs[index]; run < feed->spec_runs[index + 1]; run++) {
            trip_runs *runs = &trips[feed->run_trips[run]];
            if (runs->count++ == 0)
                runs->first_departure = spec->departure;
            runs->last_departure = spec->departure;
            runs->duration = spec->arrival - spec->departure;
        }
    }
    for (size_t trip = 0; trip < feed->trips.list.count; trip++)
        needs->overlong_count += fills_window(trips[trip]);
    free(trips);
    return true;
}

const dt_fleet_needs *dt_find_fleet_needs(dt_result *result, const dt_feed *feed,
                                          const dt_options *options, dt_error *error)
{
    dt_fleet_needs *needs = DT_NEW(dt_fleet_needs, 1, error);
    if (!needs || !dt_result_keep(result, needs, free_needs, error))
        return NULL;
    uint32_t count = feed->schedules.daytype_count;
    needs->feed = feed;
    needs->radius = options->terminal_radius;
    needs->layover = options->layover;
    needs->daytypes = DT_NEW(dt_daytype_fleet, count, error);
    needs->labels = dt_labels(feed, error);
    if (!needs->daytypes || !needs->labels || !count_overlong(needs, error) ||
        !dt_find_terminals(&needs->terminals, feed, needs->radius, error) ||
        !dt_sort_trip_ends(&needs->at_terminals, feed, &needs->terminals, needs->layover, error) ||
        !dt_sort_trip_ends(&needs->in_service, feed, NULL, 0, error) ||
        !dt_parallel_for(options, "Sizing fleets", count, size_fleet, needs, error))
        return NULL;
    sum_up(needs);
    return needs;
}

size_t dt_neediest_terminals(const dt_fleet_needs *needs, uint32_t daytype, dt_terminal_day *days,
                             size_t most)
{
    size_t count = 0;
    for (dt_terminal_day day = {0}; dt_next_terminal_day(&needs->at_terminals, daytype, &day);) {
        size_t at = count;
        while (at > 0 && days[at - 1].peak < day.peak)
            at--;
        if (day.peak == 0 || at == most)
            continue;
        count = DT_MIN(count + 1, most);
        memmove(days + at + 1, days + at, (count - 1 - at) * sizeof *days);
        days[at] = day;
    }
    return count;
}
