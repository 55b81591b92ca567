/* Joins the routes of a ridership file to those of the feed. */
#include "analysis/demand/counts.h"

static const dt_warning_kind unknown_route = {"unknown_route", "route",
                                              "that the feed does not run, left out"};
static const dt_warning_kind no_route_known = {
    "no_route_known", NULL,
    "names no route as the feed does, so its rows are added up for each date and hour"};

typedef enum {
    BY_ID,
    BY_SHORT_NAME,
    BY_LONG_NAME
} route_key;

typedef enum {
    NO_TRIPS,
    FILTERED, /* left out on request, so not worth a warning */
    RUNS
} route_state;

typedef struct {
    dt_ridership *ridership;
    route_state *of_route;
    route_state *of_name;
    uint32_t *name_line;
} join;

static uint32_t name_of(const dt_ridership *ridership, uint32_t route, route_key key)
{
    const dt_routes *routes = &ridership->feed->routes;
    const dt_route *row = &routes->list.items[route];
    dt_str name = key == BY_ID
                      ? dt_intern_get(&routes->ids, route)
                      : dt_intern_get(&routes->texts,
                                      key == BY_SHORT_NAME ? row->short_name : row->long_name);
    return dt_intern_find(&ridership->route_names, name);
}

/* Fills `of_name`, and returns how many names the key explains. */
static uint32_t try_key(const join *j, route_key key)
{
    uint32_t known = 0;
    memset(j->of_name, 0, dt_intern_count(&j->ridership->route_names) * sizeof *j->of_name);
    for (uint32_t route = 0; route < j->ridership->feed->routes.list.count; route++) {
        uint32_t name = name_of(j->ridership, route, key);
        if (name == DT_NONE || j->of_route[route] <= j->of_name[name])
            continue;
        known += j->of_name[name] == NO_TRIPS;
        j->of_name[name] = j->of_route[route];
    }
    return known;
}

/* One key serves the whole file: "10" may be one route's id and another's name. */
static route_key best_key(const join *j)
{
    route_key best = BY_ID;
    uint32_t most = try_key(j, BY_ID);
    for (route_key key = BY_SHORT_NAME; !j->ridership->names_are_ids && key <= BY_LONG_NAME;
         key++) {
        uint32_t known = try_key(j, key);
        best = known > most ? key : best;
        most = DT_MAX(most, known);
    }
    return best;
}

static bool make_lines(const join *j, route_key key, dt_error *error)
{
    dt_ridership *r = j->ridership;
    for (uint32_t route = 0; route < r->feed->routes.list.count; route++) {
        uint32_t name = j->of_route[route] == RUNS ? name_of(r, route, key) : DT_NONE;
        if (name != DT_NONE && j->name_line[name] == DT_NONE) {
            j->name_line[name] = (uint32_t)r->lines.count;
            if (!DT_PUSH(r->lines, ((dt_line){.route = route}), error))
                return false;
        }
        r->route_line[route] = name == DT_NONE ? DT_NONE : j->name_line[name];
        if (name != DT_NONE)
            r->lines.items[j->name_line[name]].route_count++;
    }
    return true;
}

static bool agency_runs(const join *j, uint32_t agency)
{
    const dt_routes *routes = &j->ridership->feed->routes;
    for (size_t route = 0; route < routes->list.count; route++)
        if (routes->list.items[route].agency_id == agency && j->of_route[route] == RUNS)
            return true;
    return false;
}

static void assign_lines(const join *j)
{
    dt_ridership *r = j->ridership;
    for (uint32_t name = 0; name < dt_intern_count(&r->route_names); name++)
        if (j->of_name[name] == NO_TRIPS)
            dt_warn(&r->warnings, &unknown_route, r->table, dt_intern_get(&r->route_names, name));
    size_t kept = 0;
    for (size_t i = 0; i < r->counts.count; i++) {
        dt_count count = r->counts.items[i];
        if (count.line != DT_NONE) {
            if ((count.line = j->name_line[count.line]) == DT_NONE)
                continue;
            count.agency = r->feed->routes.list.items[r->lines.items[count.line].route].agency_id;
        } else if (count.agency != DT_NONE && !agency_runs(j, count.agency)) {
            continue;
        }
        r->counts.items[kept++] = count;
    }
    r->counts.count = kept;
}

/* The names still tell rows apart, and their sum still stands against a total. */
static void forget_routes(dt_ridership *r)
{
    dt_warn(&r->warnings, &no_route_known, r->table, dt_intern_get(&r->route_names, 0));
    for (size_t i = 0; i < r->counts.count; i++) {
        dt_count *count = &r->counts.items[i];
        if (count->line == DT_NONE)
            continue;
        dt_add_detail(count, dt_intern_get(&r->route_names, count->line));
        count->level |= DT_BY_OTHER_ROUTE;
        count->line = DT_NONE;
    }
}

static bool join_routes(const join *j, dt_error *error)
{
    const dt_feed *feed = j->ridership->feed;
    for (uint32_t trip = 0; trip < feed->trips.list.count; trip++) {
        route_state *state = &j->of_route[dt_trip_route(feed, trip)];
        *state = DT_MAX(*state, feed->trip_pattern[trip] == DT_NONE ? FILTERED : RUNS);
    }
    route_key key = best_key(j);
    bool knows_none = try_key(j, key) == 0 && dt_intern_count(&j->ridership->route_names) > 0;
    if (!make_lines(j, key, error))
        return false;
    if (knows_none)
        forget_routes(j->ridership);
    else
        assign_lines(j);
    return true;
}

bool dt_find_lines(dt_ridership *ridership, dt_error *error)
{
    size_t route_count = ridership->feed->routes.list.count;
    uint32_t name_count = dt_intern_count(&ridership->route_names);
    join j = {ridership, DT_NEW(route_state, route_count, error),
              DT_NEW(route_state, name_count, error), dt_new_indexes(name_count, error)};
    ridership->route_line = DT_NEW(uint32_t, route_count, error);
    bool ok =
        j.of_route && j.of_name && j.name_line && ridership->route_line && join_routes(&j, error);
    free(j.of_route);
    free(j.of_name);
    free(j.name_line);
    return ok;
}
