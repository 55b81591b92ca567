#include "output/text/explain.h"

#include "output/grid.h"
#include "output/text/explain_trips.h"

enum {
    MOST_ROUTES = 25
};

static void add_day(dt_grid *grid, const char *role, const dt_explained_day *day, uint32_t trips)
{
    dt_grid_text(grid, role);
    if (day->daytype == DT_NONE)
        dt_grid_text(grid, "-");
    else
        dt_grid_format(grid, "DT%u", day->daytype);
    dt_grid_style(grid, DT_STYLE_BOLD);
    dt_grid_format(grid, "%s %s", dt_weekday_name(dt_weekday(day->date)),
                   dt_date_text(day->date).text);
    dt_grid_format(grid, "%s trip%s", dt_count_text(trips).text, trips == 1 ? "" : "s");
    dt_grid_text(grid, day->label.text);
}

static bool put_days(const dt_explanation *self, const dt_options *options, dt_sink *sink,
                     dt_error *error)
{
    static const dt_grid_column columns[] = {{NULL, DT_GRID_LEFT},
                                             {NULL, DT_GRID_LEFT},
                                             {NULL, DT_GRID_LEFT},
                                             {NULL, DT_GRID_RIGHT},
                                             {NULL, DT_GRID_FLEX}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns)};
    add_day(&grid, "From", &self->old_day, self->overlap.size_a);
    add_day(&grid, "To", &self->new_day, self->overlap.size_b);
    return dt_grid_finish(&grid, options, sink, error);
}

static void put_totals(const dt_explanation *self, const dt_options *options, dt_sink *sink)
{
    const uint32_t *counts = self->changes.sets.items->counts;
    bool is_first = true;
    dt_put_style(sink, options, DT_STYLE_BOLD);
    for (dt_trip_change_kind kind = 0; kind < DT_TRIP_CHANGE_KINDS; kind++) {
        if (counts[kind] == 0)
            continue;
        if (is_first)
            dt_put_counted(sink, counts[kind], "trip");
        else
            dt_put_format(sink, ", %s", dt_count_text(counts[kind]).text);
        dt_put_format(sink, " %s", dt_trip_change_name(kind));
        is_first = false;
    }
    dt_put_style(sink, options, DT_STYLE_PLAIN);
    dt_put(sink, " on ");
    dt_put_counted(sink, (int64_t)self->routes.count, "route");
    dt_put_format(sink, "; %s unchanged.\n",
                  dt_count_text(self->overlap.matches - counts[DT_TRIP_SHIFTED]).text);
}

static void put_verdict(const dt_explanation *self, dt_sink *sink)
{
    dt_overlap overlap = self->overlap;
    dt_verdict verdict = dt_change_verdict_of(overlap, self->max_distance);
    double exact = dt_schedule_distance(overlap.size_a, overlap.size_b, overlap.exact);
    dt_put_format(sink, "Verdict: %s (%s).\n", dt_verdict_name(verdict),
                  dt_verdict_meaning(verdict));
    dt_put_format(sink, "Distance: %s", dt_fixed_text(exact, 3).text);
    if (overlap.matches > overlap.exact)
        dt_put_format(sink, " at exact times, %s allowing shifts of up to %s min",
                      dt_fixed_text(dt_overlap_distance(overlap), 3).text,
                      dt_plain_text(self->epsilon_minutes).text);
    else if (self->epsilon_minutes > 0)
        dt_put_format(sink, ", with or without shifts of up to %s min",
                      dt_plain_text(self->epsilon_minutes).text);
    dt_put(sink, ".\n");
}

static void put_no_change(const dt_explanation *self, dt_sink *sink)
{
    if (self->overlap.size_a == 0) {
        dt_put(sink, "Neither date has service.\n");
        return;
    }
    dt_put(sink, "No trip changes: both run the same timetable.\n");
    if (self->changes.old_feed->times == DT_TIMES_ENDS &&
        (self->old_day.is_date || self->new_day.is_date))
        dt_put(sink, "Times between a trip's first and last stop count only with --times all.\n");
}

/* What tells the route from others of its name: the long name, else the id. */
static dt_str other_name(const dt_routes *routes, uint32_t route)
{
    dt_str name = dt_route_name(routes, route);
    dt_str other = dt_intern_get(&routes->texts, routes->list.items[route].long_name);
    if (other.length == 0 || dt_str_equal(other, name))
        other = dt_intern_get(&routes->ids, route);
    return dt_str_equal(other, name) ? dt_str_of("") : other;
}

static void add_route(dt_grid *grid, const dt_feed *feed, const dt_explained_route *route)
{
    dt_grid_str(grid, dt_route_name(&feed->routes, route->route));
    dt_grid_count(grid, route->old_trips);
    dt_grid_count(grid, route->new_trips);
    for (dt_trip_change_kind kind = 0; kind <= DT_TRIP_SHIFTED; kind++) {
        dt_grid_count(grid, route->counts[kind]);
        dt_grid_style(grid, route->counts[kind] > 0 ? dt_trip_change_style(kind) : DT_STYLE_DIM);
    }
    dt_grid_str(grid, other_name(&feed->routes, route->route));
}

static bool put_routes(const dt_explanation *self, size_t shown, const dt_options *options,
                       dt_sink *sink, dt_error *error)
{
    static const dt_grid_column columns[] = {{"Route", DT_GRID_FLEX},  {"Before", DT_GRID_RIGHT},
                                             {"After", DT_GRID_RIGHT}, {"Removed", DT_GRID_RIGHT},
                                             {"Added", DT_GRID_RIGHT}, {"Shifted", DT_GRID_RIGHT},
                                             {"", DT_GRID_FLEX}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 2};
    for (size_t i = 0; i < shown; i++)
        add_route(&grid, self->changes.old_feed, &self->routes.items[i]);
    dt_put_char(sink, '\n');
    dt_put_heading(sink, options, "By route");
    if (!dt_grid_finish(&grid, options, sink, error))
        return false;
    if (shown < self->routes.count) {
        dt_put(sink, "  and ");
        dt_put_counted(sink, (int64_t)(self->routes.count - shown), "more route");
        dt_put_char(sink, '\n');
    }
    return true;
}

bool dt_render_explain(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error)
{
    (void)result;
    const dt_explanation *self = context;
    if (!put_days(self, options, sink, error))
        return false;
    dt_put_char(sink, '\n');
    if (self->routes.count == 0) {
        put_no_change(self, sink);
        return true;
    }
    put_totals(self, options, sink);
    put_verdict(self, sink);
    size_t shown = DT_MIN(self->routes.count, MOST_ROUTES);
    if (!put_routes(self, shown, options, sink, error))
        return false;
    dt_put_explained_trips(sink, self, shown, options);
    return true;
}
