#include "analysis/explain.h"

#include "base/number.h"
#include "compare/correspondence.h"

static bool read_date(const dt_feed *feed, dt_day date, dt_explained_day *day, dt_error *error)
{
    if (!dt_period_has(feed->unfiltered, date))
        return dt_fail(error, DT_ERROR_USAGE, "%s is outside the feed's service, %s to %s",
                       dt_date_text(date).text, dt_date_text(feed->unfiltered.first).text,
                       dt_date_text(feed->unfiltered.last).text);
    if (!dt_period_has(feed->covered, date))
        return dt_fail(error, DT_ERROR_USAGE, "%s is left out by %s", dt_date_text(date).text,
                       date < feed->covered.first ? "--start-date" : "--end-date");
    *day = (dt_explained_day){dt_feed_daytype_on(feed, date), date, true, {"no service", ""}};
    return true;
}

bool dt_read_day(const dt_feed *feed, const char *argument, dt_explained_day *day, dt_error *error)
{
    /* Longer numbers are taken for mistyped dates. */
    const size_t most_digits = 7;
    dt_str text = dt_str_of(argument);
    dt_day date = 0;
    if (dt_parse_date(text, &date))
        return read_date(feed, date, day, error);
    size_t prefix = dt_str_starts_any_case(text, "DT") ? 2 : 0;
    dt_str digits = {argument + prefix, text.length - prefix};
    int64_t number = 0;
    if (digits.length > most_digits || strspn(digits.data, "0123456789") != digits.length ||
        !dt_parse_whole(digits, &number))
        return dt_fail(error, DT_ERROR_USAGE,
                       "'%.*s' is neither a DayType, such as DT0, nor a date, such as %s",
                       DT_STR_ARGS(text), dt_date_text(feed->first_date).text);
    if (number >= feed->schedules.daytype_count)
        return dt_fail(error, DT_ERROR_USAGE, "there is no DT%u: the feed's last DayType is DT%u",
                       (uint32_t)number, feed->schedules.daytype_count - 1);
    *day =
        (dt_explained_day){.daytype = (uint32_t)number, .date = feed->daytypes[number].first_date};
    return true;
}

static bool label_days(dt_explanation *self, dt_error *error)
{
    dt_label *labels = dt_labels(self->changes.old_feed, error);
    if (!labels)
        return false;
    if (self->old_day.daytype != DT_NONE)
        self->old_day.label = labels[self->old_day.daytype];
    if (self->new_day.daytype != DT_NONE)
        self->new_day.label = labels[self->new_day.daytype];
    free(labels);
    return true;
}

static uint32_t size_of(const dt_schedules *schedules, uint32_t daytype)
{
    return daytype == DT_NONE ? 0 : schedules->sizes[daytype];
}

static bool match_days(dt_explanation *self, const dt_pattern_links *links,
                       const dt_options *options, dt_error *error)
{
    const dt_schedules *schedules = &self->changes.old_feed->schedules;
    const dt_daytype_pair pair = {self->old_day.daytype, self->new_day.daytype};
    dt_match_count exact = {0};
    self->changes.links = links;
    self->changes.epsilon = dt_epsilon_seconds(self->epsilon_minutes);
    bool ok = dt_trip_changes_add_pair(&self->changes, pair.a, pair.b, error) &&
              dt_trip_changes_find(&self->changes, options, error) &&
              dt_match_chosen(dt_within(schedules, links), 0, &pair, 1, options, &exact, error);
    self->changes.links = NULL;
    if (ok) {
        dt_match_count matched = self->changes.sets.items[0].matched;
        self->overlap = (dt_overlap){size_of(schedules, pair.a), size_of(schedules, pair.b),
                                     exact.matches, matched.matches, matched.shift};
    }
    return ok;
}

static bool add_facts(dt_result *result, const dt_explanation *self, dt_error *error)
{
    const uint32_t *counts = self->changes.sets.items[0].counts;
    const dt_fact facts[] = {
        {"feed", DT_TYPE_TEXT, dt_word(self->changes.old_feed->name)},
        {"old_daytype", DT_TYPE_INTEGER, dt_daytype_value(self->old_day.daytype)},
        {"new_daytype", DT_TYPE_INTEGER, dt_daytype_value(self->new_day.daytype)},
        {"old_date", DT_TYPE_DATE, dt_integer(self->old_day.date)},
        {"new_date", DT_TYPE_DATE, dt_integer(self->new_day.date)},
        {"num_removed", DT_TYPE_INTEGER, dt_integer(counts[DT_TRIP_REMOVED])},
        {"num_added", DT_TYPE_INTEGER, dt_integer(counts[DT_TRIP_ADDED])},
        {"num_shifted", DT_TYPE_INTEGER, dt_integer(counts[DT_TRIP_SHIFTED])},
        {"num_routes_changed", DT_TYPE_INTEGER, dt_integer((int64_t)self->routes.count)},
        {"epsilon_minutes", DT_TYPE_REAL, dt_real(self->epsilon_minutes)},
    };
    static const dt_column metrics[] = {DT_METRIC_COLUMNS};
    dt_value values[DT_METRIC_COLUMN_COUNT];
    dt_change_metric_values(self->overlap, self->max_distance, values);
    bool ok = dt_result_add_facts(result, facts, DT_COUNT(facts), error);
    for (size_t i = 0; ok && i < DT_COUNT(metrics); i++)
        ok = dt_result_add_fact(result, metrics[i].name, metrics[i].type, values[i], error);
    return ok;
}

static bool add_routes(dt_result *result, const dt_explanation *self, dt_error *error)
{
    static const dt_column columns[] = {
        {"route_id", DT_TYPE_TEXT},         {"route_name", DT_TYPE_TEXT},
        {"old_num_trips", DT_TYPE_INTEGER}, {"new_num_trips", DT_TYPE_INTEGER},
        {"num_removed", DT_TYPE_INTEGER},   {"num_added", DT_TYPE_INTEGER},
        {"num_shifted", DT_TYPE_INTEGER},
    };
    const dt_routes *routes = &self->changes.old_feed->routes;
    dt_table *table =
        dt_result_add_table(result, "route_changes", columns, DT_COUNT(columns), error);
    bool ok = table != NULL;
    for (size_t i = 0; ok && i < self->routes.count; i++) {
        const dt_explained_route *route = &self->routes.items[i];
        const dt_value row[] = {
            dt_text(dt_intern_get(&routes->ids, route->route)),
            dt_text(dt_route_name(routes, route->route)),
            dt_integer(route->old_trips),
            dt_integer(route->new_trips),
            dt_integer(route->counts[DT_TRIP_REMOVED]),
            dt_integer(route->counts[DT_TRIP_ADDED]),
            dt_integer(route->counts[DT_TRIP_SHIFTED]),
        };
        ok = dt_table_add_row(table, row, error);
    }
    return ok;
}

static void release(void *object)
{
    dt_explanation *self = object;
    dt_trip_changes_free(&self->changes);
    free(self->routes.items);
    free(self);
}

const dt_explanation *dt_add_explanation(dt_result *result, const dt_feed *feed, const char *a,
                                         const char *b, const dt_options *options, dt_error *error)
{
    dt_explanation *self = DT_NEW(dt_explanation, 1, error);
    if (!self || !dt_result_keep(result, self, release, error))
        return NULL;
    self->max_distance = options->max_distance;
    self->changes = (dt_trip_changes){.old_feed = feed, .new_feed = feed};
    dt_pattern_links links = {0};
    bool ok =
        dt_single_epsilon(options, DT_EXPLAIN_EPSILON_MINUTES, &self->epsilon_minutes, error) &&
        dt_read_day(feed, a, &self->old_day, error) &&
        dt_read_day(feed, b, &self->new_day, error) && label_days(self, error) &&
        dt_links_within(feed, options, result, &links, error) &&
        match_days(self, &links, options, error) && dt_explain_by_route(self, error) &&
        add_facts(result, self, error) && add_routes(result, self, error) &&
        dt_add_trip_changes_table(result, &self->changes, error);
    dt_pattern_links_free(&links);
    return ok ? self : NULL;
}
