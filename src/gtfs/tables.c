#include "gtfs/tables.h"

enum {
    AGENCY,
    ROUTES,
    STOPS,
    TRIPS,
    CALENDAR,
    CALENDAR_DATES,
    STOP_TIMES,
    FREQUENCIES,
    JOBS
};

static bool has(const dt_source *source, const char *name)
{
    return dt_source_find(source, name) != DT_NONE;
}

static bool check_presence(const dt_source *source, dt_error *error)
{
    if (!has(source, "trips.txt") && !has(source, "stop_times.txt"))
        return dt_fail(error, DT_ERROR_INPUT, "has no trips.txt and no stop_times.txt");
    if (!has(source, "calendar.txt") && !has(source, "calendar_dates.txt"))
        return dt_fail(error, DT_ERROR_INPUT,
                       "has neither calendar.txt nor calendar_dates.txt, so no trip has a date");
    return true;
}

/* A feed of on-demand zones alone needs no stops. */
static bool check_positions(const dt_stops *stops, const dt_source *source,
                            const dt_options *options, dt_error *error)
{
    if (stops->has_positions || options->key_method != DT_KEY_H3 ||
        (stops->row_count == 0 && has(source, "locations.geojson")))
        return true;
    const char *fault = stops->row_count > 0 ? "stops.txt: lacks the column stop_lat or stop_lon"
                                             : "stops.txt: is missing or empty";
    return dt_fail(error, DT_ERROR_INPUT, "%s; without positions, give --key-method stop_ids",
                   fault);
}

bool dt_tables_read(dt_tables *tables, const dt_source *source, const dt_options *options,
                    dt_warnings *warnings, dt_error *error)
{
    tables->frequencies.trips = tables->trips;
    tables->stop_times = (dt_stop_times){
        .stops = tables->stops,
        .trips = tables->trips,
        .visit_words = options->times == DT_TIMES_ALL ? DT_VISIT_WORDS : DT_VISIT_ARRIVAL,
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    const dt_table_job jobs[JOBS] = {
        [AGENCY] = {&dt_agency_reader, tables->agencies, .background = true},
        [ROUTES] = {&dt_routes_reader, tables->routes, .background = true},
        [STOPS] = {&dt_stops_reader, tables->stops, .background = false},
        [TRIPS] = {&dt_trips_reader, tables->trips, .background = false},
        [CALENDAR] = {&dt_calendar_reader, &tables->calendar, .background = true},
        [CALENDAR_DATES] = {&dt_calendar_dates_reader, &tables->exceptions, .background = true},
        [STOP_TIMES] = {&dt_stop_times_reader, &tables->stop_times, .after = 1U << STOPS,
                        .ends_after = 1U << TRIPS, .any_order = true},
        [FREQUENCIES] = {&dt_frequencies_reader, &tables->frequencies, .after = 1U << TRIPS,
                         .background = true},
    };
    size_t count = options->frequencies == DT_FREQUENCIES_IGNORE ? FREQUENCIES : JOBS;
    return check_presence(source, error) &&
           dt_read_tables(source, jobs, count, options, warnings, error) &&
           check_positions(tables->stops, source, options, error) &&
           dt_stop_times_join(&tables->stop_times, options, error);
}

void dt_tables_free(dt_tables *tables)
{
    dt_calendar_reader.clear(&tables->calendar);
    dt_calendar_dates_reader.clear(&tables->exceptions);
    dt_frequencies_reader.clear(&tables->frequencies);
    dt_stop_times_reader.clear(&tables->stop_times);
}
