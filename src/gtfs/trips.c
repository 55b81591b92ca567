#include "gtfs/trips.h"

#include "gtfs/ids.h"

enum {
    TRIP_ID,
    SERVICE_ID,
    ROUTE_ID,
    SHAPE_ID,
    BLOCK_ID,
    DIRECTION_ID
};

static const dt_wanted_column columns[] = {{"trip_id", true},   {"service_id", true},
                                           {"route_id", false}, {"shape_id", false},
                                           {"block_id", false}, {"direction_id", false}};

static const dt_warning_kind repeated_trip = {"repeated_trip", "row",
                                              "with a trip_id used before; all count"};

static inline bool intern_optional(dt_intern *ids, dt_str id, uint32_t *index, dt_error *error)
{
    if (id.length > 0)
        return dt_intern_id(ids, id, index, error);
    *index = DT_NONE;
    return true;
}

static bool read_rows(void *state, dt_rows *rows)
{
    dt_trips *trips = state;
    dt_error *error = rows->error;
    dt_trip_row trip = {DT_NONE, DT_NONE, DT_NONE, DT_NONE, DT_NONE};
    while (dt_rows_next(rows)) {
        if (!dt_intern_append(&trips->ids, dt_rows_get(rows, TRIP_ID), error) ||
            !dt_intern_id(&trips->service_ids, dt_rows_get(rows, SERVICE_ID), &trip.service,
                          error) ||
            !dt_intern_id(&trips->route_ids, dt_rows_get(rows, ROUTE_ID), &trip.route, error) ||
            !intern_optional(&trips->shape_ids, dt_rows_get(rows, SHAPE_ID), &trip.shape, error) ||
            !intern_optional(&trips->block_ids, dt_rows_get(rows, BLOCK_ID), &trip.block, error) ||
            !intern_optional(&trips->direction_ids, dt_rows_get(rows, DIRECTION_ID),
                             &trip.direction, error) ||
            !DT_PUSH(trips->list, trip, error))
            return false;
    }
    return true;
}

static bool finish(void *state, dt_warnings *warnings, dt_error *error)
{
    dt_trips *trips = state;
    trips->first_with_id = DT_NEW(uint32_t, trips->list.count, error);
    if (!trips->first_with_id || !dt_intern_index(&trips->ids, trips->first_with_id, error))
        return false;
    for (uint32_t trip = 0; trip < trips->list.count; trip++)
        if (trips->first_with_id[trip] != trip)
            dt_warn(warnings, &repeated_trip, dt_trips_reader.name,
                    dt_intern_get(&trips->ids, trip));
    return true;
}

static void clear(void *state)
{
    dt_trips *trips = state;
    dt_intern *tables[] = {&trips->ids,       &trips->route_ids, &trips->service_ids,
                           &trips->shape_ids, &trips->block_ids, &trips->direction_ids};
    for (size_t i = 0; i < DT_COUNT(tables); i++)
        dt_intern_free(tables[i]);
    free(trips->list.items);
    free(trips->first_with_id);
    *trips = (dt_trips){0};
}

const dt_table_reader dt_trips_reader = {.name = "trips.txt",
                                         .required = true,
                                         .columns = columns,
                                         .column_count = DT_COUNT(columns),
                                         .read = read_rows,
                                         .finish = finish,
                                         .clear = clear};
