/* The lines up to the list of keys are those of gtfs-daytype, for scripts that read them. */
#include "output/text/inspect_route.h"

#include "analysis/inspect_route.h"
#include "output/grid.h"

enum {
    MOST_LISTED_ROUTES = 20
};

static void put_namesakes(dt_sink *sink, const dt_routes *routes, dt_str wanted)
{
    const char *start = "That is the name of a route";
    for (uint32_t route = 0; route < routes->list.count; route++) {
        if (!dt_str_equal(dt_route_name(routes, route), wanted))
            continue;
        dt_put_format(sink, "%s; its route_id is ", start);
        dt_put_safe(sink, dt_intern_get(&routes->ids, route));
        dt_put_char(sink, '\n');
        start = "It also names another route";
    }
}

static void put_route_ids(dt_sink *sink, const dt_routes *routes)
{
    dt_put(sink, "The feed's route ids are ");
    for (uint32_t route = 0; route < routes->list.count && route < MOST_LISTED_ROUTES; route++) {
        dt_put(sink, route > 0 ? ", " : "");
        dt_put_safe(sink, dt_intern_get(&routes->ids, route));
    }
    if (routes->list.count > MOST_LISTED_ROUTES)
        dt_put_format(sink, " and %zu more", routes->list.count - MOST_LISTED_ROUTES);
    dt_put_char(sink, '\n');
}

static void put_named_routes(dt_sink *sink, const dt_inspection *inspection)
{
    for (size_t i = 0; i < inspection->named_count; i++) {
        dt_put(sink, i > 0 ? ", " : "Found by short name: route_id ");
        dt_put_safe(sink,
                    dt_intern_get(&inspection->feed->routes.ids, inspection->named_routes[i]));
    }
    dt_put(sink, inspection->named_count > 0 ? "\n" : "");
}

static void put_no_match(dt_sink *sink, const dt_inspection *inspection, dt_value route_id)
{
    const dt_routes *routes = &inspection->feed->routes;
    dt_put(sink, "No trips matched the requested route/shape filters.\n");
    put_named_routes(sink, inspection);
    if (route_id.is_null || dt_intern_find(&routes->ids, dt_str_of(route_id.text)) != DT_NONE)
        return;
    put_namesakes(sink, routes, dt_str_of(route_id.text));
    put_route_ids(sink, routes);
}

static int order_by_shape_id(const void *a, const void *b)
{
    return dt_str_compare(((const dt_pattern_shape *)a)->shape_id,
                          ((const dt_pattern_shape *)b)->shape_id);
}

static bool put_trips_by_shape(dt_sink *sink, const dt_inspection *inspection, dt_error *error)
{
    size_t count = inspection->shape_count;
    dt_pattern_shape *shapes = DT_NEW(dt_pattern_shape, count, error);
    if (!shapes)
        return false;
    memcpy(shapes, inspection->shapes, count * sizeof *shapes);
    qsort(shapes, count, sizeof *shapes, order_by_shape_id);
    dt_put(sink, "Trips by shape_id:\n");
    for (size_t first = 0, end = 0; first < count; first = end) {
        uint32_t trips = 0;
        for (; end < count && shapes[end].shape == shapes[first].shape; end++)
            trips += shapes[end].trip_count;
        dt_put(sink, "  ");
        dt_put_safe(sink, shapes[first].shape_id);
        dt_put_format(sink, ": %u\n", trips);
    }
    free(shapes);
    return true;
}

static bool starts_pattern(const dt_inspection *inspection, size_t i)
{
    return i == 0 || inspection->shapes[i].pattern != inspection->shapes[i - 1].pattern;
}

static void put_keys(dt_sink *sink, const dt_inspection *inspection)
{
    dt_put_format(sink, "Route Pattern keys: %u", inspection->pattern_count);
    for (size_t i = 0; i < inspection->shape_count; i++) {
        const dt_pattern_shape *shape = &inspection->shapes[i];
        if (starts_pattern(inspection, i))
            dt_put_format(
                sink, "\n  %s: shape_ids=", inspection->feed->patterns.list[shape->pattern].key);
        else
            dt_put(sink, ", ");
        dt_put_safe(sink, shape->shape_id);
    }
    dt_put_char(sink, '\n');
}

static void add_shape_cells(dt_grid *grid, const dt_pattern_shape *shape)
{
    dt_grid_str(grid, shape->shape == DT_NONE ? dt_str_of("(none)") : shape->shape_id);
    dt_grid_count(grid, shape->trip_count);
    dt_grid_count(grid, (int64_t)shape->point_count);
    if (shape->point_count > 0)
        dt_grid_format(grid, "%s km", dt_fixed_text(shape->metres / 1000, 3).text);
    else
        dt_grid_text(grid, "");
    if (shape->sspd > 0)
        dt_grid_format(grid, "%s m", dt_fixed_text(shape->sspd, 1).text);
    else
        dt_grid_text(grid, "");
}

static bool put_shapes(dt_sink *sink, const dt_inspection *inspection, const dt_options *options,
                       dt_error *error)
{
    static const dt_grid_column columns[] = {{"Pattern", DT_GRID_LEFT}, {"Stops", DT_GRID_RIGHT},
                                             {"Shape", DT_GRID_FLEX},   {"Trips", DT_GRID_RIGHT},
                                             {"Points", DT_GRID_RIGHT}, {"Length", DT_GRID_RIGHT},
                                             {"Apart", DT_GRID_RIGHT}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 2};
    bool any_apart = false;
    for (size_t i = 0; i < inspection->shape_count; i++) {
        const dt_pattern_shape *shape = &inspection->shapes[i];
        const dt_pattern *pattern = &inspection->feed->patterns.list[shape->pattern];
        bool is_first = starts_pattern(inspection, i);
        dt_grid_text(&grid, is_first ? pattern->key : "");
        dt_grid_text(&grid, is_first ? dt_count_text(pattern->stop_count).text : "");
        add_shape_cells(&grid, shape);
        any_apart = any_apart || shape->sspd > 0;
    }
    dt_put_char(sink, '\n');
    dt_put_heading(sink, options, "Shapes of each pattern");
    if (!dt_grid_finish(&grid, options, sink, error))
        return false;
    if (any_apart)
        dt_put(sink, "  Apart: mean distance (SSPD) from the pattern's most used shape.\n");
    return true;
}

bool dt_render_inspection(const dt_result *result, const void *context, const dt_options *options,
                          dt_sink *sink, dt_error *error)
{
    const dt_inspection *inspection = context;
    if (inspection->trip_count == 0) {
        put_no_match(sink, inspection, dt_result_fact(result, "route_id"));
        return true;
    }
    dt_put_format(sink, "Matched trips: %u\n", inspection->trip_count);
    if (!put_trips_by_shape(sink, inspection, error))
        return false;
    put_keys(sink, inspection);
    put_named_routes(sink, inspection);
    return put_shapes(sink, inspection, options, error);
}
