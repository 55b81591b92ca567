/* GTFS-ride: ridership.txt has totals at any level, and board_alight.txt counts at stop times. */
#include "analysis/demand/counts.h"
#include "base/number.h"

static const dt_warning_kind unknown_trip = {"unknown_trip", "row",
                                             "for a trip that the feed lacks, left out"};
static const dt_warning_kind unknown_agency = {"unknown_agency", "row",
                                               "for an agency that the feed lacks, left out"};

enum {
    DATE,
    BOARDINGS,
    TRIP_ID,
    STOP_ID,
    START_TIME,
    END_TIME,
    /* ridership.txt */
    LAST_DATE,
    AGENCY_ID,
    ROUTE_ID,
    DIRECTION_ID,
    SERVICE_ID,
    MONDAY,
    /* board_alight.txt */
    STOP_SEQUENCE = LAST_DATE,
    RECORD_USE
};

static const dt_wanted_column ridership_columns[] = {{"ridership_start_date", true},
                                                     {"total_boardings", true},
                                                     {"trip_id", false},
                                                     {"stop_id", false},
                                                     {"ridership_start_time", false},
                                                     {"ridership_end_time", false},
                                                     {"ridership_end_date", false},
                                                     {"agency_id", false},
                                                     {"route_id", false},
                                                     {"direction_id", false},
                                                     {"service_id", false},
                                                     {"monday", false},
                                                     {"tuesday", false},
                                                     {"wednesday", false},
                                                     {"thursday", false},
                                                     {"friday", false},
                                                     {"saturday", false},
                                                     {"sunday", false}};

static const dt_wanted_column board_alight_columns[] = {{"service_date", true},
                                                        {"boardings", true},
                                                        {"trip_id", true},
                                                        {"stop_id", false},
                                                        {"service_arrival_time", false},
                                                        {"service_departure_time", false},
                                                        {"stop_sequence", false},
                                                        {"record_use", false}};

static bool is_one(dt_str text)
{
    int64_t number = 0;
    return dt_parse_whole(text, &number) && number == 1;
}

static bool read_times(dt_rows *rows, int32_t times[2])
{
    for (unsigned i = 0; i < 2; i++) {
        dt_str text = dt_rows_get(rows, START_TIME + i);
        times[i] = dt_read_time(text);
        if (text.length > 0 && times[i] == DT_NO_TIME)
            return dt_rows_reject(rows, START_TIME + i, "is not a time; write it as HH:MM:SS");
    }
    return true;
}

static void divide_by(dt_count *count, uint32_t level, dt_str value)
{
    count->level |= value.length > 0 ? level : 0;
    dt_add_detail(count, value);
}

/* A count of a trip belongs to the trip's route. */
static bool add_for_trip(dt_ridership *ridership, dt_rows *rows, dt_count count, dt_str route)
{
    const dt_feed *feed = ridership->feed;
    dt_str id = dt_rows_get(rows, TRIP_ID);
    divide_by(&count, DT_BY_TRIP, id);
    divide_by(&count, DT_BY_STOP, dt_rows_get(rows, STOP_ID));
    count.trip = id.length > 0 ? dt_intern_find(&feed->trips.ids, id) : DT_NONE;
    if (count.trip != DT_NONE)
        route = dt_intern_get(&feed->routes.ids, dt_trip_route(feed, count.trip));
    if (id.length == 0 || route.length > 0)
        return dt_add_count(ridership, count, route, rows->error);
    dt_warn(rows->warnings, &unknown_trip, rows->table, id);
    return true;
}

static bool read_span(dt_ridership *ridership, dt_rows *rows, dt_count *count)
{
    dt_str last = dt_rows_get(rows, LAST_DATE);
    if (last.length > 0 && !dt_read_date(last, &ridership->date_clues, &count->last_date))
        return dt_rows_reject(rows, LAST_DATE, "is not a date; write it as YYYYMMDD");
    unsigned weekdays = 0;
    for (unsigned weekday = 0; weekday < 7; weekday++)
        weekdays |= (unsigned)is_one(dt_rows_get(rows, MONDAY + weekday)) << weekday;
    count->weekdays = weekdays ? (uint8_t)weekdays : count->weekdays;
    int32_t times[2] = {DT_NO_TIME, DT_NO_TIME};
    if (!read_times(rows, times))
        return false;
    count->interval = dt_interval_between(times[0], times[1]);
    return true;
}

/* As the feed's routes name it, which they need not do when there is just one; else DT_NONE. */
static uint32_t find_agency(const dt_feed *feed, dt_str id)
{
    const dt_routes *routes = &feed->routes;
    bool is_alone = dt_intern_count(&feed->agencies.ids) <= 1;
    for (size_t route = 0; route < routes->list.count; route++) {
        dt_str own = dt_intern_get(&routes->texts, routes->list.items[route].agency_id);
        if (dt_str_equal(own, id) || (is_alone && own.length == 0))
            return routes->list.items[route].agency_id;
    }
    return DT_NONE;
}

static bool read_total(dt_ridership *ridership, dt_rows *rows, dt_count count)
{
    const dt_feed *feed = ridership->feed;
    if (!read_span(ridership, rows, &count))
        return false;
    divide_by(&count, DT_BY_DIRECTION, dt_rows_get(rows, DIRECTION_ID));
    divide_by(&count, DT_BY_SERVICE, dt_rows_get(rows, SERVICE_ID));
    dt_str agency = dt_rows_get(rows, AGENCY_ID);
    dt_str route = dt_rows_get(rows, ROUTE_ID);
    bool is_of_agency =
        agency.length > 0 && route.length == 0 && dt_rows_get(rows, TRIP_ID).length == 0;
    if (is_of_agency && (count.agency = find_agency(feed, agency)) == DT_NONE) {
        dt_warn(rows->warnings, &unknown_agency, rows->table, agency);
        return true;
    }
    return add_for_trip(ridership, rows, count, route);
}

static bool read_stop_time(dt_ridership *ridership, dt_rows *rows, dt_count count)
{
    int32_t times[2] = {DT_NO_TIME, DT_NO_TIME};
    if (!read_times(rows, times))
        return false;
    int32_t time = times[1] != DT_NO_TIME ? times[1] : times[0];
    if (time != DT_NO_TIME)
        count.interval = (dt_interval){time, time + 1};
    count.level = DT_BY_STOP_TIME;
    dt_add_detail(&count, dt_rows_get(rows, STOP_SEQUENCE));
    return add_for_trip(ridership, rows, count, dt_str_of(""));
}

static bool read_rows(dt_ridership *ridership, dt_rows *rows, bool are_stop_times)
{
    while (dt_rows_next(rows)) {
        /* Such a row tells of a cancellation or a load, and has no boardings by design. */
        if (are_stop_times && is_one(dt_rows_get(rows, RECORD_USE)))
            continue;
        dt_count count;
        int32_t time = DT_NO_TIME;
        bool is_usable = false;
        if (!dt_start_count(ridership, rows, (unsigned[]){DATE, BOARDINGS}, &count, &time,
                            &is_usable))
            return false;
        if (is_usable && !(are_stop_times ? read_stop_time : read_total)(ridership, rows, count))
            return false;
    }
    return true;
}

static bool read_totals(void *state, dt_rows *rows)
{
    return read_rows(state, rows, false);
}

static bool read_stop_times(void *state, dt_rows *rows)
{
    return read_rows(state, rows, true);
}

const dt_table_reader dt_ridership_reader = {.name = "ridership.txt",
                                             .columns = ridership_columns,
                                             .column_count = DT_COUNT(ridership_columns),
                                             .begin = dt_begin_counts,
                                             .read = read_totals};

const dt_table_reader dt_board_alight_reader = {.name = "board_alight.txt",
                                                .columns = board_alight_columns,
                                                .column_count = DT_COUNT(board_alight_columns),
                                                .begin = dt_begin_counts,
                                                .read = read_stop_times};
