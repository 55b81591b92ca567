#include "analysis/demand/supply.h"

static void add_trip(dt_supply *supply, uint32_t line, dt_spec trip, bool is_new_id)
{
    dt_supply *day = &supply[dt_cell_of(line, DT_ALL_DAY)];
    day->trip_count++;
    day->trip_id_count += is_new_id;
    supply[dt_cell_of(line, trip.departure / DT_HOUR % DT_DAY_HOURS)].trip_count++;
    for (int32_t time = trip.departure; time < trip.arrival;) {
        int32_t until = DT_MIN(trip.arrival, (time / DT_HOUR + 1) * DT_HOUR);
        supply[dt_cell_of(line, time / DT_HOUR % DT_DAY_HOURS)].seconds += until - time;
        day->seconds += until - time;
        time = until;
    }
}

dt_supply *dt_find_supply(const dt_ridership *ridership, uint32_t daytype, const bool *counted,
                          dt_error *error)
{
    const dt_feed *feed = ridership->feed;
    bool *seen = DT_NEW(bool, feed->trips.list.count, error);
    dt_supply *supply = seen ? DT_NEW(dt_supply, dt_cell_count(ridership), error) : NULL;
    for (uint32_t spec = 0; supply && spec < feed->schedules.spec_count; spec++) {
        if (!dt_spec_runs_on(&feed->schedules, spec, daytype))
            continue;
        uint32_t trip = dt_spec_trip(feed, spec, daytype);
        uint32_t line = ridership->route_line[dt_trip_route(feed, trip)];
        if (counted && (line == DT_NONE || !counted[line]))
            continue;
        add_trip(supply, DT_NONE, feed->schedules.specs[spec], !seen[trip]);
        if (line != DT_NONE)
            add_trip(supply, line, feed->schedules.specs[spec], !seen[trip]);
        seen[trip] = true;
    }
    free(seen);
    return supply;
}
