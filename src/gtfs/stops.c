#include "gtfs/stops.h"

#include "base/number.h"

enum {
    STOP_ID,
    LATITUDE,
    LONGITUDE,
    STOP_NAME,
    PARENT
};

static const dt_wanted_column columns[] = {{"stop_id", true},
                                           {"stop_lat", false},
                                           {"stop_lon", false},
                                           {"stop_name", false},
                                           {"parent_station", false}};

static const dt_warning_kind repeated_stop = {"repeated_stop", "row",
                                              "with a stop_id used before; the last counts"};

static bool begin(void *state, const dt_header *header, dt_error *error)
{
    (void)error;
    dt_stops *stops = state;
    stops->has_positions =
        header->position[LATITUDE] != DT_NONE && header->position[LONGITUDE] != DT_NONE;
    return true;
}

static dt_point read_point(const dt_rows *rows)
{
    dt_point point = {0, 0};
    bool usable = dt_parse_real(dt_rows_get(rows, LATITUDE), true, &point.lat) &&
                  dt_parse_real(dt_rows_get(rows, LONGITUDE), true, &point.lon) &&
                  fabs(point.lat) <= 90 && fabs(point.lon) <= 180 &&
                  (point.lat != 0 || point.lon != 0);
    return usable ? point : DT_NO_POINT;
}

static bool read_stop(dt_stops *stops, dt_rows *rows)
{
    dt_stop stop = {.point = read_point(rows), .kind = DT_STOP_LISTED};
    dt_str id = dt_rows_get(rows, STOP_ID);
    uint32_t index = 0;
    if (!dt_intern_add(&stops->texts, dt_rows_get(rows, STOP_NAME), &stop.name, rows->error) ||
        !dt_intern_add(&stops->texts, dt_rows_get(rows, PARENT), &stop.parent, rows->error) ||
        !dt_intern_add(&stops->ids, id, &index, rows->error))
        return false;
    stops->row_count++;
    if (index == stops->list.count)
        return DT_PUSH(stops->list, stop, rows->error);
    dt_warn(rows->warnings, &repeated_stop, rows->table, id);
    stops->list.items[index] = stop;
    return true;
}

static bool read_rows(void *state, dt_rows *rows)
{
    while (dt_rows_next(rows))
        if (!read_stop(state, rows))
            return false;
    return true;
}

bool dt_stops_add_unlisted(dt_stops *stops, dt_str id, dt_stop_kind kind, dt_error *error)
{
    dt_stop stop = {.point = DT_NO_POINT, .kind = kind};
    uint32_t index = 0;
    if (!dt_intern_add(&stops->texts, dt_str_of(""), &stop.name, error) ||
        !dt_intern_add(&stops->ids, id, &index, error))
        return false;
    stop.parent = stop.name;
    /* A stop could be called "location:x" and still be no zone. */
    return (index == stops->list.count || dt_intern_append(&stops->ids, id, error)) &&
           DT_PUSH(stops->list, stop, error);
}

dt_str dt_stop_name(const dt_stops *stops, uint32_t stop)
{
    dt_str name = dt_intern_get(&stops->texts, stops->list.items[stop].name);
    return name.length > 0 ? name : dt_intern_get(&stops->ids, stop);
}

static void clear(void *state)
{
    dt_stops *stops = state;
    dt_intern_free(&stops->ids);
    dt_intern_free(&stops->texts);
    free(stops->list.items);
    *stops = (dt_stops){0};
}

const dt_table_reader dt_stops_reader = {.name = "stops.txt",
                                         .columns = columns,
                                         .column_count = DT_COUNT(columns),
                                         .begin = begin,
                                         .read = read_rows,
                                         .clear = clear};
