#include "compare/trip_changes.h"

/* After the two DayTypes. */
/* clang-format off */
#define CHANGE_COLUMNS                                                                             \
    {"change", DT_TYPE_TEXT}, {"route_id", DT_TYPE_TEXT}, {"route_name", DT_TYPE_TEXT},            \
    {"pattern", DT_TYPE_TEXT}, {"old_departure_time", DT_TYPE_TIME},                               \
    {"old_arrival_time", DT_TYPE_TIME}, {"new_departure_time", DT_TYPE_TIME},                      \
    {"new_arrival_time", DT_TYPE_TIME}, {"departure_shift_minutes", DT_TYPE_REAL},                 \
    {"arrival_shift_minutes", DT_TYPE_REAL}, {"first_stop_name", DT_TYPE_TEXT},                    \
    {"last_stop_name", DT_TYPE_TEXT}, {"old_pattern", DT_TYPE_TEXT},                               \
    {"new_pattern", DT_TYPE_TEXT}, {"old_route_id", DT_TYPE_TEXT}, {"new_route_id", DT_TYPE_TEXT}, \
    {"old_trip_id", DT_TYPE_TEXT}, {"new_trip_id", DT_TYPE_TEXT}
/* clang-format on */

typedef struct {
    size_t set;
    size_t change;
} position;

/* The old or the new trip of a change; all null when there is none. */
typedef struct {
    dt_value pattern;
    dt_value departure;
    dt_value arrival;
    dt_value route_id;
    dt_value trip_id;
} side_values;

static side_values side_of(const dt_feed *feed, uint32_t index, uint32_t daytype)
{
    if (index == DT_NONE)
        return (side_values){dt_null(), dt_null(), dt_null(), dt_null(), dt_null()};
    const dt_spec *spec = &feed->schedules.specs[index];
    uint32_t trip = dt_spec_trip(feed, index, daytype);
    return (side_values){dt_word(feed->patterns.list[spec->pattern].key),
                         dt_integer(spec->departure), dt_integer(spec->arrival),
                         dt_text(dt_intern_get(&feed->routes.ids, dt_trip_route(feed, trip))),
                         dt_text(dt_intern_get(&feed->trips.ids, trip))};
}

static dt_route_tag tag_of(const dt_route_tag *tags, dt_changed_trip trip)
{
    const dt_routes *routes = &trip.feed->routes;
    return tags ? tags[trip.route]
                : (dt_route_tag){dt_intern_get(&routes->ids, trip.route),
                                 dt_route_name(routes, trip.route)};
}

static dt_value minutes_between(dt_value before, dt_value after)
{
    if (before.is_null || after.is_null)
        return dt_null();
    return dt_real((double)(after.integer - before.integer) / 60);
}

static void fill_row(const dt_trip_changes *changes, const dt_change_set *set,
                     dt_trip_change change, dt_value *row)
{
    dt_changed_trip trip = dt_changed_trip_of(changes, set, change);
    side_values before = side_of(changes->old_feed, change.old_spec, set->old_daytype);
    side_values after = side_of(changes->new_feed, change.new_spec, set->new_daytype);
    dt_route_tag route =
        tag_of(change.kind == DT_TRIP_REMOVED ? changes->old_tags : changes->new_tags, trip);
    const dt_value values[] = {
        dt_daytype_value(set->old_daytype),
        dt_daytype_value(set->new_daytype),
        dt_word(dt_trip_change_name(change.kind)),
        dt_text(route.id),
        dt_text(route.name),
        after.pattern.is_null ? before.pattern : after.pattern,
        before.departure,
        before.arrival,
        after.departure,
        after.arrival,
        minutes_between(before.departure, after.departure),
        minutes_between(before.arrival, after.arrival),
        dt_text(dt_stop_name(&trip.feed->stops, trip.first_stop)),
        dt_text(dt_stop_name(&trip.feed->stops, trip.last_stop)),
        before.pattern,
        after.pattern,
        before.route_id,
        after.route_id,
        before.trip_id,
        after.trip_id,
    };
    memcpy(row, values, sizeof values);
}

static void next_row(const void *context, void *state, dt_value *row)
{
    const dt_trip_changes *changes = context;
    position *at = state;
    while (at->change == changes->sets.items[at->set].list.count)
        *at = (position){at->set + 1, 0};
    const dt_change_set *set = &changes->sets.items[at->set];
    fill_row(changes, set, set->list.items[at->change++], row);
}

static dt_row_source rows_of(const dt_trip_changes *changes)
{
    dt_row_source source = {.context = changes, .state_size = sizeof(position), .next = next_row};
    for (size_t i = 0; i < changes->sets.count; i++)
        source.row_count += changes->sets.items[i].list.count;
    return source;
}

bool dt_add_trip_changes_table(dt_result *result, const dt_trip_changes *changes, dt_error *error)
{
    static const dt_column columns[] = {
        {"old_daytype", DT_TYPE_INTEGER}, {"new_daytype", DT_TYPE_INTEGER}, CHANGE_COLUMNS};
    return dt_result_add_stream(result, "trip_changes", columns, DT_COUNT(columns),
                                rows_of(changes), error);
}

bool dt_add_deviations_table(dt_result *result, const dt_trip_changes *changes, dt_error *error)
{
    static const dt_column columns[] = {
        {"base", DT_TYPE_INTEGER}, {"daytype", DT_TYPE_INTEGER}, CHANGE_COLUMNS};
    return dt_result_add_stream(result, "deviations", columns, DT_COUNT(columns), rows_of(changes),
                                error);
}
