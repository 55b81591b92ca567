#include "analysis/inspect_route.h"

#include "extract/pattern_paths.h"
#include "geo/track.h"

static const dt_column trip_columns[] = {
    {"trip_id", DT_TYPE_TEXT},      {"route_id", DT_TYPE_TEXT}, {"shape_id", DT_TYPE_TEXT},
    {"direction_id", DT_TYPE_TEXT}, {"pattern", DT_TYPE_TEXT},  {"num_stops", DT_TYPE_INTEGER},
};

static const dt_column shape_columns[] = {
    {"pattern", DT_TYPE_TEXT},       {"shape_id", DT_TYPE_TEXT},
    {"num_trips", DT_TYPE_INTEGER},  {"num_points", DT_TYPE_INTEGER},
    {"length_metres", DT_TYPE_REAL}, {"sspd_metres", DT_TYPE_REAL},
};

static dt_str optional_id(const dt_intern *ids, uint32_t index)
{
    return index == DT_NONE ? dt_str_of("") : dt_intern_get(ids, index);
}

static bool is_wanted_shape(const dt_options *options, dt_str shape_id)
{
    for (size_t i = 0; i < options->shape_ids.count; i++)
        if (dt_str_equal(dt_str_of(options->shape_ids.items[i]), shape_id))
            return true;
    return options->shape_ids.count == 0;
}

static const char *wanted_route(const dt_options *options)
{
    return options->route_id ? options->route_id : options->routes.items[0];
}

/* As in gtfs-daytype, "route-id" is an id alone, and may match nothing. */
static bool find_named_routes(dt_result *result, dt_inspection *inspection,
                              const dt_options *options, dt_error *error)
{
    const dt_routes *routes = &inspection->feed->routes;
    dt_str wanted = dt_str_of(wanted_route(options));
    if (options->route_id || dt_intern_find(&routes->ids, wanted) != DT_NONE)
        return true;
    inspection->named_routes =
        dt_result_allocate(result, routes->list.count, sizeof(uint32_t), error);
    if (!inspection->named_routes)
        return false;
    for (uint32_t route = 0; wanted.length > 0 && route < routes->list.count; route++)
        if (dt_str_equal(dt_intern_get(&routes->texts, routes->list.items[route].short_name),
                         wanted))
            inspection->named_routes[inspection->named_count++] = route;
    return inspection->named_count > 0 ||
           dt_fail(error, DT_ERROR_INPUT, "no route has the id or short name '%.*s'",
                   DT_STR_ARGS(wanted));
}

static bool is_named(const dt_inspection *inspection, uint32_t trip)
{
    for (size_t i = 0; i < inspection->named_count; i++)
        if (inspection->named_routes[i] == dt_trip_route(inspection->feed, trip))
            return true;
    return false;
}

static bool select_trips(const dt_inspection *inspection, const dt_options *options,
                         dt_indexes *selected, dt_error *error)
{
    const dt_feed *feed = inspection->feed;
    const dt_trips *trips = &feed->trips;
    uint32_t route = dt_intern_find(&trips->route_ids, dt_str_of(wanted_route(options)));
    for (uint32_t trip = 0; trip < trips->list.count; trip++) {
        dt_trip_row row = trips->list.items[trip];
        if (feed->trip_pattern[trip] != DT_NONE &&
            (row.route == route || is_named(inspection, trip)) &&
            is_wanted_shape(options, optional_id(&trips->shape_ids, row.shape)) &&
            !DT_PUSH(*selected, trip, error))
            return false;
    }
    return true;
}

static bool add_trips(dt_result *result, const dt_feed *feed, dt_indexes selected, dt_error *error)
{
    const dt_trips *trips = &feed->trips;
    dt_table *table =
        dt_result_add_table(result, "route_trips", trip_columns, DT_COUNT(trip_columns), error);
    for (size_t i = 0; table && i < selected.count; i++) {
        uint32_t trip = selected.items[i];
        dt_trip_row ids = trips->list.items[trip];
        const dt_pattern *pattern = &feed->patterns.list[feed->trip_pattern[trip]];
        const dt_value row[] = {dt_text(dt_intern_get(&trips->ids, trip)),
                                dt_text(dt_intern_get(&trips->route_ids, ids.route)),
                                dt_text(optional_id(&trips->shape_ids, ids.shape)),
                                dt_text(optional_id(&trips->direction_ids, ids.direction)),
                                dt_word(pattern->key),
                                dt_integer(pattern->stop_count)};
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return table != NULL;
}

static int order_shapes(const void *left, const void *right)
{
    const dt_pattern_shape *a = left;
    const dt_pattern_shape *b = right;
    return a->pattern != b->pattern ? DT_ORDER(a->pattern, b->pattern)
                                    : dt_str_compare(a->shape_id, b->shape_id);
}

/* `shapes` has room for one for each trip. */
static void group_trips(dt_inspection *inspection, dt_indexes selected)
{
    const dt_feed *feed = inspection->feed;
    dt_pattern_shape *shapes = inspection->shapes;
    for (size_t i = 0; i < selected.count; i++) {
        uint32_t shape = feed->trips.list.items[selected.items[i]].shape;
        shapes[i] = (dt_pattern_shape){.pattern = feed->trip_pattern[selected.items[i]],
                                       .shape = shape,
                                       .shape_id = optional_id(&feed->trips.shape_ids, shape),
                                       .sspd = NAN};
    }
    qsort(shapes, selected.count, sizeof *shapes, order_shapes);
    size_t count = 0;
    for (size_t i = 0; i < selected.count; i++) {
        inspection->pattern_count += count == 0 || shapes[i].pattern != shapes[count - 1].pattern;
        if (count == 0 || order_shapes(&shapes[i], &shapes[count - 1]) != 0)
            shapes[count++] = shapes[i];
        shapes[count - 1].trip_count++;
    }
    inspection->trip_count = (uint32_t)selected.count;
    inspection->shape_count = count;
}

/* Measures the shapes of one pattern. */
static bool measure(dt_pattern_shape *shapes, size_t count, const dt_shapes *lines, dt_error *error)
{
    const dt_pattern_shape *most_used = NULL;
    for (dt_pattern_shape *each = shapes; each < shapes + count; each++) {
        dt_path path = each->shape == DT_NONE ? (dt_path){0} : dt_shape_path(lines, each->shape);
        each->point_count = path.count;
        each->metres = dt_path_metres(path);
        if (path.count > 0 && (!most_used || each->trip_count > most_used->trip_count))
            most_used = each;
    }
    for (dt_pattern_shape *each = shapes; most_used && each < shapes + count; each++) {
        if (each == most_used)
            each->sspd = 0;
        else if (each->point_count > 0 &&
                 !dt_path_sspd(dt_shape_path(lines, each->shape),
                               dt_shape_path(lines, most_used->shape), &each->sspd, error))
            return false;
    }
    return true;
}

static bool measure_all(dt_result *result, dt_inspection *inspection, const dt_options *options,
                        dt_error *error)
{
    dt_pattern_shape *shapes = inspection->shapes;
    bool *wanted = DT_NEW(bool, dt_intern_count(&inspection->feed->trips.shape_ids), error);
    if (!wanted)
        return false;
    for (size_t i = 0; i < inspection->shape_count; i++)
        if (shapes[i].shape != DT_NONE)
            wanted[shapes[i].shape] = true;
    dt_shapes lines;
    bool ok = dt_feed_read_shapes(inspection->feed, wanted, options, result, &lines, error);
    for (size_t first = 0, end = 0; ok && first < inspection->shape_count; first = end) {
        while (end < inspection->shape_count && shapes[end].pattern == shapes[first].pattern)
            end++;
        ok = measure(shapes + first, end - first, &lines, error);
    }
    dt_shapes_free(&lines);
    free(wanted);
    return ok;
}

static bool add_shapes(dt_result *result, const dt_inspection *inspection, dt_error *error)
{
    dt_table *table = dt_result_add_table(result, "pattern_shapes", shape_columns,
                                          DT_COUNT(shape_columns), error);
    for (size_t i = 0; table && i < inspection->shape_count; i++) {
        const dt_pattern_shape *shape = &inspection->shapes[i];
        const dt_value row[] = {dt_word(inspection->feed->patterns.list[shape->pattern].key),
                                dt_text(shape->shape_id),
                                dt_integer(shape->trip_count),
                                dt_integer((int64_t)shape->point_count),
                                dt_metres_value(shape->point_count > 0 ? shape->metres : NAN),
                                dt_metres_value(shape->sspd)};
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return table != NULL;
}

static dt_value route_id_of(const dt_inspection *inspection, const dt_options *options)
{
    if (inspection->named_count == 0)
        return dt_word(wanted_route(options));
    return inspection->named_count > 1
               ? dt_null()
               : dt_text(dt_intern_get(&inspection->feed->routes.ids, inspection->named_routes[0]));
}

static bool add_facts(dt_result *result, const dt_inspection *inspection, const dt_options *options,
                      dt_error *error)
{
    const dt_fact facts[] = {
        {"feed", DT_TYPE_TEXT, dt_word(inspection->feed->name)},
        {"route_id", DT_TYPE_TEXT, route_id_of(inspection, options)},
        {"num_trips", DT_TYPE_INTEGER, dt_integer(inspection->trip_count)},
        {"num_patterns", DT_TYPE_INTEGER, dt_integer(inspection->pattern_count)},
    };
    return dt_result_add_facts(result, facts, DT_COUNT(facts), error);
}

const dt_inspection *dt_add_inspection(dt_result *result, const dt_feed *feed,
                                       const dt_options *options, dt_error *error)
{
    dt_indexes selected = {0};
    dt_inspection *inspection = dt_result_allocate(result, 1, sizeof *inspection, error);
    if (!inspection)
        return NULL;
    *inspection = (dt_inspection){.feed = feed};
    bool ok = find_named_routes(result, inspection, options, error) &&
              select_trips(inspection, options, &selected, error);
    dt_pattern_shape *shapes =
        ok ? dt_result_allocate(result, selected.count, sizeof *shapes, error) : NULL;
    if (shapes) {
        inspection->shapes = shapes;
        group_trips(inspection, selected);
    }
    ok = shapes && add_trips(result, feed, selected, error) &&
         measure_all(result, inspection, options, error) && add_shapes(result, inspection, error) &&
         add_facts(result, inspection, options, error);
    free(selected.items);
    return ok ? inspection : NULL;
}
