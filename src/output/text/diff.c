#include "output/text/diff.h"

enum {
    MOST_ROWS = 10
};

static void add_step(dt_grid *grid, int64_t before, int64_t after)
{
    if (before == after)
        dt_grid_count(grid, after);
    else
        dt_grid_format(grid, "%s → %s", dt_count_text(before).text, dt_count_text(after).text);
}

static void add_trip_counts(dt_grid *grid, dt_overlap overlap)
{
    add_step(grid, overlap.size_a, overlap.size_b);
    dt_grid_text(grid, dt_share_text(dt_changed_share(overlap)).text);
}

static void add_verdict(dt_grid *grid, const dt_release_diff *diff, dt_overlap overlap)
{
    dt_grid_fixed(grid, dt_overlap_distance(overlap), 2);
    dt_grid_text(grid,
                 dt_verdict_name(dt_change_verdict_of(overlap, diff->similarity->max_distance)));
}

/* The weekdays on which a pair has most dates of its period. */
typedef struct {
    dt_weekdays weekdays;
    uint32_t missing;
    uint32_t extra;
    dt_weekdays extra_weekdays;
} usual_days;

static usual_days usual_days_of(const dt_day_pair *pair)
{
    usual_days usual = {0};
    for (dt_day day = pair->first_date; day <= pair->last_date && day < pair->first_date + 7;
         day++) {
        uint32_t possible = (uint32_t)(pair->last_date - day) / 7 + 1;
        uint32_t held = pair->weekday_dates[dt_weekday(day)];
        if (2 * held > possible) {
            usual.weekdays |= dt_weekday_bit(day);
            usual.missing += possible - held;
        } else if (held > 0) {
            usual.extra_weekdays |= dt_weekday_bit(day);
            usual.extra += held;
        }
    }
    return usual;
}

/* "Most" and "Some" come first, so that the text stays true where its end is cut. */
static dt_phrase when_text(const dt_day_pair *pair, bool with_year)
{
    usual_days usual = usual_days_of(pair);
    bool is_listed = pair->date_count <= 2;
    bool is_scattered = !is_listed && 3 * usual.extra > pair->date_count;
    dt_weekdays weekdays = is_listed || is_scattered ? pair->weekdays : usual.weekdays;
    dt_phrase when = {0};
    if (is_scattered || (!is_listed && usual.missing > 0))
        dt_say(&when, "%s ", is_scattered ? "Some" : "Most");
    dt_say(&when, "%s ",
           when.length > 0 && weekdays == DT_EVERY_DAY ? "days" : dt_weekdays_text(weekdays).text);
    dt_say_period(&when, (dt_period){pair->first_date, pair->last_date}, is_listed ? "and" : "to",
                  with_year);
    if (weekdays != pair->weekdays) {
        dt_say(&when, ", plus ");
        dt_say_counted(&when, usual.extra, dt_weekdays_noun(usual.extra_weekdays));
    }
    return when;
}

dt_grid dt_changed_dates_grid(const dt_release_diff *diff, size_t most)
{
    static const dt_grid_column columns[] = {
        {"When", DT_GRID_FLEX},     {"Dates", DT_GRID_RIGHT},    {"Trips", DT_GRID_RIGHT},
        {"Changed", DT_GRID_RIGHT}, {"Distance", DT_GRID_RIGHT}, {"Verdict", DT_GRID_LEFT}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns)};
    bool with_year =
        dt_day_to_civil(diff->common.first).year != dt_day_to_civil(diff->common.last).year;
    for (size_t i = 0; i < diff->dates.list.count && most > 0; i++) {
        const dt_day_pair *pair = &diff->dates.list.items[i];
        if (!dt_pair_differs(pair))
            continue;
        dt_grid_text(&grid, when_text(pair, with_year).text);
        dt_grid_count(&grid, pair->date_count);
        add_trip_counts(&grid, pair->overlap);
        add_verdict(&grid, diff, pair->overlap);
        most--;
    }
    return grid;
}

dt_grid dt_typical_days_grid(const dt_release_diff *diff)
{
    static const dt_grid_column columns[] = {
        {"Day", DT_GRID_LEFT},      {"Service hours", DT_GRID_RIGHT}, {"Trips", DT_GRID_RIGHT},
        {"Changed", DT_GRID_RIGHT}, {"Distance", DT_GRID_RIGHT},      {"Verdict", DT_GRID_FLEX}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns)};
    for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++) {
        const dt_day_pair *pair = dt_diff_typical_pair(diff, kind);
        if (!pair)
            continue;
        dt_grid_text(&grid, dt_day_kind_title(kind));
        add_step(&grid, llround(dt_service_hours(diff->feeds[DT_BEFORE], pair->daytypes.a)),
                 llround(dt_service_hours(diff->feeds[DT_AFTER], pair->daytypes.b)));
        add_trip_counts(&grid, pair->overlap);
        add_verdict(&grid, diff, pair->overlap);
    }
    return grid;
}

static void add_route_name(dt_grid *grid, const dt_route_change *route)
{
    if (route->old_name.length > 0)
        dt_grid_format(grid, "%.*s (was %.*s)", DT_STR_ARGS(route->name),
                       DT_STR_ARGS(route->old_name));
    else
        dt_grid_str(grid, route->name);
}

dt_grid dt_changed_routes_grid(const dt_release_diff *diff, size_t most)
{
    static const dt_grid_column columns[] = {
        {"Route", DT_GRID_FLEX},  {"Trips", DT_GRID_RIGHT},   {"Removed", DT_GRID_RIGHT},
        {"Added", DT_GRID_RIGHT}, {"Shifted", DT_GRID_RIGHT}, {"Main change", DT_GRID_LEFT}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns)};
    for (size_t i = 0; i < DT_MIN(most, diff->routes.list.count); i++) {
        const dt_route_change *route = &diff->routes.list.items[i];
        add_route_name(&grid, route);
        add_step(&grid, (int64_t)route->trips[DT_BEFORE], (int64_t)route->trips[DT_AFTER]);
        dt_grid_count(&grid, (int64_t)route->counts[DT_TRIP_REMOVED]);
        dt_grid_count(&grid, (int64_t)route->counts[DT_TRIP_ADDED]);
        dt_grid_count(&grid, (int64_t)route->counts[DT_TRIP_SHIFTED]);
        dt_grid_text(&grid, dt_change_kind_title(dt_main_change(route->trips_by_kind)));
    }
    return grid;
}

static void put_release(dt_sink *sink, const char *title, const dt_feed *feed)
{
    dt_phrase period = {0};
    dt_say_period(&period, feed->covered, "to", true);
    dt_put(sink, title);
    dt_put_safe(sink, dt_str_of(feed->name));
    dt_put_format(sink, ", %s\n", period.text);
}

typedef struct {
    const char *title;
    size_t row_count;  /* of which MOST_ROWS are shown */
    const char *table; /* that has the rest */
} section;

static bool put_section(dt_sink *sink, section part, dt_grid grid, const dt_options *options,
                        dt_error *error)
{
    if (!dt_put_titled_grid(sink, part.title, grid, options, error))
        return false;
    if (part.row_count > MOST_ROWS)
        dt_put_format(sink, "  and %s more, in %s.csv with --out\n",
                      dt_count_text((int64_t)(part.row_count - MOST_ROWS)).text, part.table);
    return true;
}

static void put_key(dt_sink *sink, const dt_release_diff *diff, const dt_options *options)
{
    dt_phrase key = {0};
    dt_say(&key,
           "Changed counts any difference. Shifted, Distance (0 to 1) and Verdict allow a trip to "
           "move by up to %s min; one that moves more is removed and added.",
           dt_plain_text(dt_diff_epsilon(diff)).text);
    if (dt_main_change(diff->routes.trips_by_kind) == DT_CHANGE_REROUTING &&
        diff->path_tolerance == DT_UNSET)
        dt_say(&key, " To overlook stops added or dropped along the same streets, add "
                     "--path-tolerance 20.");
    dt_put_char(sink, '\n');
    dt_put_style(sink, options, DT_STYLE_DIM);
    dt_put_wrapped(sink, dt_str_of(key.text), 0, (size_t)options->width);
    dt_put_style(sink, options, DT_STYLE_PLAIN);
}

bool dt_render_diff(const dt_result *result, const void *context, const dt_options *options,
                    dt_sink *sink, dt_error *error)
{
    (void)result;
    const dt_release_diff *diff = context;
    bool by_date = dt_diff_is_by_date(diff);
    dt_opening opening = {0};
    dt_open_diff(diff, &opening);
    put_release(sink, "Old: ", diff->feeds[DT_BEFORE]);
    put_release(sink, "New: ", diff->feeds[DT_AFTER]);
    dt_put_char(sink, '\n');
    dt_put_opening(sink, &opening, options);
    if (diff->changed_count == 0 && !dt_typical_days_differ(diff))
        return true;
    section dates = {"Dates that change", diff->trips.sets.count, "date_changes"};
    section routes = {by_date ? "Routes that change, summed over the common dates"
                              : "Routes that change, in a typical week",
                      diff->routes.list.count, "route_changes"};
    bool ok = (!by_date || diff->changed_count == 0 ||
               put_section(sink, dates, dt_changed_dates_grid(diff, MOST_ROWS), options, error)) &&
              put_section(sink, (section){"Typical days of each release", 0, NULL},
                          dt_typical_days_grid(diff), options, error) &&
              (diff->changed_count == 0 ||
               put_section(sink, routes, dt_changed_routes_grid(diff, MOST_ROWS), options, error));
    put_key(sink, diff, options);
    return ok;
}
