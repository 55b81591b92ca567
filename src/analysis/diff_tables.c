#include "analysis/diff.h"

static const dt_column date_columns[] = {
    {"date", DT_TYPE_DATE},
    {"weekday", DT_TYPE_TEXT},
    {"typical_day", DT_TYPE_TEXT},
    {"old_daytype", DT_TYPE_INTEGER},
    {"new_daytype", DT_TYPE_INTEGER},
    {"epsilon_minutes", DT_TYPE_REAL},
    DT_METRIC_COLUMNS,
};

enum {
    DATE,
    WEEKDAY,
    TYPICAL_DAY,
    OLD_DAYTYPE,
    NEW_DAYTYPE,
    EPSILON,
    METRICS
};

/* The columns of explain's table come first. */
static const dt_column route_columns[] = {
    {"route_id", DT_TYPE_TEXT},         {"route_name", DT_TYPE_TEXT},
    {"old_num_trips", DT_TYPE_INTEGER}, {"new_num_trips", DT_TYPE_INTEGER},
    {"num_removed", DT_TYPE_INTEGER},   {"num_added", DT_TYPE_INTEGER},
    {"num_shifted", DT_TYPE_INTEGER},   {"num_dates", DT_TYPE_INTEGER},
    {"main_change", DT_TYPE_TEXT},      {"old_route_id", DT_TYPE_TEXT},
    {"old_route_name", DT_TYPE_TEXT},
};

static void describe_pair(const dt_release_diff *diff, const dt_day_pair *pair, dt_value *row)
{
    row[OLD_DAYTYPE] = dt_index_value(pair->daytypes.a);
    row[NEW_DAYTYPE] = dt_index_value(pair->daytypes.b);
    row[EPSILON] = dt_real(dt_diff_epsilon(diff));
    dt_change_metric_values(pair->overlap, diff->similarity->max_distance, row + METRICS);
}

static void next_date(const void *context, void *state, dt_value *row)
{
    const dt_release_diff *diff = context;
    dt_day day = diff->common.first + (*(dt_day *)state)++;
    row[DATE] = dt_integer(day);
    row[WEEKDAY] = dt_word(dt_weekday_name(dt_weekday(day)));
    row[TYPICAL_DAY] = dt_null();
    describe_pair(diff, &diff->dates.list.items[dt_diff_pair_on(diff, day)], row);
}

static void next_typical_day(const void *context, void *state, dt_value *row)
{
    dt_day_kind *kind = state;
    while (!dt_diff_typical_pair(context, *kind))
        (*kind)++;
    row[DATE] = row[WEEKDAY] = dt_null();
    row[TYPICAL_DAY] = dt_word(dt_day_kind_name(*kind));
    describe_pair(context, dt_diff_typical_pair(context, (*kind)++), row);
}

static bool add_dates(dt_result *result, const dt_release_diff *diff, dt_error *error)
{
    dt_row_source rows = {diff, sizeof(dt_day_kind), diff->compared_count, next_typical_day};
    if (dt_diff_is_by_date(diff))
        rows = (dt_row_source){diff, sizeof(dt_day), diff->compared_count, next_date};
    return dt_result_add_stream(result, "date_changes", date_columns, DT_COUNT(date_columns), rows,
                                error);
}

static bool add_routes(dt_result *result, const dt_route_changes *routes, dt_error *error)
{
    dt_table *table =
        dt_result_add_table(result, "route_changes", route_columns, DT_COUNT(route_columns), error);
    for (size_t i = 0; table && i < routes->list.count; i++) {
        const dt_route_change *route = &routes->list.items[i];
        const dt_value row[] = {dt_text(dt_changed_route_id(route)),
                                dt_text(route->name),
                                dt_integer((int64_t)route->trips[DT_BEFORE]),
                                dt_integer((int64_t)route->trips[DT_AFTER]),
                                dt_integer((int64_t)route->counts[DT_TRIP_REMOVED]),
                                dt_integer((int64_t)route->counts[DT_TRIP_ADDED]),
                                dt_integer((int64_t)route->counts[DT_TRIP_SHIFTED]),
                                dt_integer(route->date_count),
                                dt_word(dt_change_kind_name(dt_main_change(route->trips_by_kind))),
                                route->ids[DT_BEFORE].data ? dt_text(route->ids[DT_BEFORE])
                                                           : dt_null(),
                                route->old_name.length > 0 ? dt_text(route->old_name) : dt_null()};
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return table != NULL;
}

static bool add_facts(dt_result *result, const dt_release_diff *diff, dt_error *error)
{
    bool by_date = dt_diff_is_by_date(diff);
    const uint32_t *patterns = diff->patterns.counts;
    const dt_fact facts[] = {
        {"old_feed", DT_TYPE_TEXT, dt_word(diff->feeds[DT_BEFORE]->name)},
        {"new_feed", DT_TYPE_TEXT, dt_word(diff->feeds[DT_AFTER]->name)},
        {"has_differences", DT_TYPE_BOOLEAN, dt_integer(diff->changed_count > 0)},
        {"main_change", DT_TYPE_TEXT,
         dt_word(dt_change_kind_name(dt_main_change(diff->routes.trips_by_kind)))},
        {"first_date", DT_TYPE_DATE, by_date ? dt_integer(diff->common.first) : dt_null()},
        {"last_date", DT_TYPE_DATE, by_date ? dt_integer(diff->common.last) : dt_null()},
        {"num_dates", DT_TYPE_INTEGER, dt_integer(by_date ? diff->compared_count : 0)},
        {"num_dates_changed", DT_TYPE_INTEGER, dt_integer(by_date ? diff->changed_count : 0)},
        {"num_routes_changed", DT_TYPE_INTEGER, dt_integer((int64_t)diff->routes.list.count)},
        {"num_patterns_same", DT_TYPE_INTEGER, dt_integer(patterns[DT_PATTERN_SAME])},
        {"num_patterns_moved", DT_TYPE_INTEGER, dt_integer(patterns[DT_PATTERN_MOVED])},
        {"num_patterns_rerouted", DT_TYPE_INTEGER, dt_integer(patterns[DT_PATTERN_REROUTED])},
        {"num_patterns_added", DT_TYPE_INTEGER, dt_integer(patterns[DT_PATTERN_ADDED])},
        {"num_patterns_removed", DT_TYPE_INTEGER, dt_integer(patterns[DT_PATTERN_REMOVED])},
        {"epsilon_minutes", DT_TYPE_REAL, dt_real(dt_diff_epsilon(diff))},
        {"stop_tolerance_metres", DT_TYPE_REAL, dt_real(diff->patterns.stop_tolerance)},
    };
    return dt_result_add_facts(result, facts, DT_COUNT(facts), error);
}

const dt_release_diff *dt_add_diff(dt_result *result, const dt_feed *old_feed,
                                   const dt_feed *new_feed, const dt_options *options,
                                   dt_error *error)
{
    dt_release_diff *diff = dt_diff_new(old_feed, new_feed, options, result, error);
    if (!diff || !dt_result_keep(result, diff, dt_diff_free, error))
        return NULL;
    const dt_similarity *similarity =
        dt_add_similarity(result, dt_diff_sides(diff), DT_PAIRS_ACROSS, options, error);
    if (!similarity || !dt_diff_complete(diff, similarity, DT_DIFF_COMMON_DATES, options, error))
        return NULL;
    dt_result_set_findings(result, diff->changed_count > 0);
    bool ok =
        add_facts(result, diff, error) && add_dates(result, diff, error) &&
        add_routes(result, &diff->routes, error) &&
        dt_add_pattern_changes_table(result, &diff->patterns, diff->routes.tags, options, error) &&
        dt_add_trip_changes_table(result, &diff->trips, error);
    return ok ? diff : NULL;
}
