#include "gtfs/routes.h"

#include "base/number.h"

enum {
    ROUTE_ID,
    AGENCY_ID,
    SHORT_NAME,
    LONG_NAME,
    ROUTE_TYPE
};

static const dt_wanted_column columns[] = {{"route_id", true},
                                           {"agency_id", false},
                                           {"route_short_name", false},
                                           {"route_long_name", false},
                                           {"route_type", false}};

bool dt_routes_add(dt_routes *routes, dt_str id, uint32_t *route, dt_error *error)
{
    uint32_t blank = 0;
    if (!dt_intern_add(&routes->texts, dt_str_of(""), &blank, error) ||
        !dt_intern_add(&routes->ids, id, route, error))
        return false;
    return *route < routes->list.count ||
           DT_PUSH(routes->list, ((dt_route){blank, blank, blank, -1}), error);
}

static bool read_route(dt_routes *routes, dt_rows *rows)
{
    uint32_t index = 0;
    if (!dt_routes_add(routes, dt_rows_get(rows, ROUTE_ID), &index, rows->error))
        return false;
    routes->row_count++;
    dt_route *route = &routes->list.items[index];
    int64_t type = 0;
    bool has_type =
        dt_parse_whole(dt_rows_get(rows, ROUTE_TYPE), &type) && type >= 0 && type <= INT32_MAX;
    route->type = has_type ? (int32_t)type : -1;
    return dt_intern_add(&routes->texts, dt_rows_get(rows, AGENCY_ID), &route->agency_id,
                         rows->error) &&
           dt_intern_add(&routes->texts, dt_rows_get(rows, SHORT_NAME), &route->short_name,
                         rows->error) &&
           dt_intern_add(&routes->texts, dt_rows_get(rows, LONG_NAME), &route->long_name,
                         rows->error);
}

static bool read_rows(void *state, dt_rows *rows)
{
    while (dt_rows_next(rows))
        if (!read_route(state, rows))
            return false;
    return true;
}

dt_str dt_route_name(const dt_routes *routes, uint32_t route)
{
    dt_str name = dt_intern_get(&routes->texts, routes->list.items[route].short_name);
    if (name.length == 0)
        name = dt_intern_get(&routes->texts, routes->list.items[route].long_name);
    return name.length > 0 ? name : dt_intern_get(&routes->ids, route);
}

static void clear(void *state)
{
    dt_routes *routes = state;
    dt_intern_free(&routes->ids);
    dt_intern_free(&routes->texts);
    free(routes->list.items);
    *routes = (dt_routes){0};
}

const dt_table_reader dt_routes_reader = {.name = "routes.txt",
                                          .columns = columns,
                                          .column_count = DT_COUNT(columns),
                                          .read = read_rows,
                                          .clear = clear};
