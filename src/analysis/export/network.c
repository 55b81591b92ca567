#include "analysis/export/network.h"

#include "analysis/export/choice.h"
#include "analysis/fleet/deficit.h"

typedef struct {
    uint32_t terminal;
    int32_t time;
} node;

typedef struct {
    uint32_t source;
    uint32_t target;
    uint32_t spec; /* DT_NONE for a wait */
} arc;

typedef struct {
    const dt_feed *feed;
    uint32_t daytype;
    dt_terminals terminals;
    DT_ARRAY(node) nodes;
    DT_ARRAY(arc) arcs; /* by source */
} network;

static void free_network(void *object)
{
    network *n = object;
    dt_terminals_free(&n->terminals);
    free(n->nodes.items);
    free(n->arcs.items);
    free(n);
}

/* Until all nodes are known, a trip's arc lacks its target, which goes to `arrives_at`. */
static bool add_node(network *n, const dt_trip_ends *ends, const dt_deficit_step *step,
                     uint32_t *arrives_at, dt_error *error)
{
    uint32_t index = (uint32_t)n->nodes.count;
    bool ok = index == 0 || n->nodes.items[index - 1].terminal != step->terminal ||
              DT_PUSH(n->arcs, ((arc){index - 1, index, DT_NONE}), error);
    for (size_t i = step->first; ok && i < step->next; i++) {
        dt_trip_end end = ends->list[i];
        if (!end.is_departure)
            arrives_at[end.spec] = index;
        else if (dt_spec_runs_on(ends->schedules, end.spec, n->daytype))
            ok = DT_PUSH(n->arcs, ((arc){index, DT_NONE, end.spec}), error);
    }
    return ok && DT_PUSH(n->nodes, ((node){step->terminal, step->time}), error);
}

static bool build(network *n, const dt_options *options, dt_error *error)
{
    dt_trip_ends ends = {0};
    uint32_t *arrives_at = DT_NEW(uint32_t, n->feed->schedules.spec_count, error);
    bool ok = arrives_at &&
              dt_find_terminals(&n->terminals, n->feed, options->terminal_radius, error) &&
              dt_sort_trip_ends(&ends, n->feed, &n->terminals, options->layover, error);
    for (dt_deficit_step step = {0}; ok && dt_next_deficit_step(&ends, n->daytype, &step);)
        ok = add_node(n, &ends, &step, arrives_at, error);
    for (size_t i = 0; ok && i < n->arcs.count; i++)
        if (n->arcs.items[i].spec != DT_NONE)
            n->arcs.items[i].target = arrives_at[n->arcs.items[i].spec];
    dt_trip_ends_free(&ends);
    free(arrives_at);
    return ok;
}

static const dt_column node_columns[] = {
    {"node", DT_TYPE_INTEGER},         {"terminal", DT_TYPE_INTEGER}, {"time", DT_TYPE_TIME},
    {"time_seconds", DT_TYPE_INTEGER}, {"stop_id", DT_TYPE_TEXT},     {"stop_name", DT_TYPE_TEXT}};

static void next_node(const void *context, void *state, dt_value *row)
{
    const network *n = context;
    size_t index = (*(size_t *)state)++;
    node at = n->nodes.items[index];
    uint32_t stop = n->terminals.main_stop[at.terminal];
    row[0] = dt_integer((int64_t)index);
    row[1] = dt_integer(at.terminal);
    row[2] = row[3] = dt_integer(at.time);
    row[4] = dt_text(dt_intern_get(&n->feed->stops.ids, stop));
    row[5] = dt_text(dt_stop_name(&n->feed->stops, stop));
}

static const dt_column arc_columns[] = {
    {"source", DT_TYPE_INTEGER},      {"target", DT_TYPE_INTEGER},
    {"kind", DT_TYPE_TEXT},           {"duration_seconds", DT_TYPE_INTEGER},
    {"trip_id", DT_TYPE_TEXT},        {"route_id", DT_TYPE_TEXT},
    {"route_name", DT_TYPE_TEXT},     {"pattern", DT_TYPE_TEXT},
    {"departure_time", DT_TYPE_TIME}, {"arrival_time", DT_TYPE_TIME}};

static void next_arc(const void *context, void *state, dt_value *row)
{
    const network *n = context;
    const dt_feed *feed = n->feed;
    arc at = n->arcs.items[(*(size_t *)state)++];
    row[0] = dt_integer(at.source);
    row[1] = dt_integer(at.target);
    row[2] = dt_word(at.spec == DT_NONE ? "wait" : "trip");
    row[3] = dt_integer(n->nodes.items[at.target].time - n->nodes.items[at.source].time);
    for (size_t column = 4; column < DT_COUNT(arc_columns); column++)
        row[column] = dt_null();
    if (at.spec == DT_NONE)
        return;
    dt_spec spec = feed->schedules.specs[at.spec];
    uint32_t trip = dt_spec_trip(feed, at.spec, n->daytype);
    row[4] = dt_text(dt_intern_get(&feed->trips.ids, trip));
    row[5] = dt_text(dt_intern_get(&feed->routes.ids, dt_trip_route(feed, trip)));
    row[6] = dt_text(dt_route_name(&feed->routes, dt_trip_route(feed, trip)));
    row[7] = dt_word(feed->patterns.list[spec.pattern].key);
    row[8] = dt_integer(spec.departure);
    row[9] = dt_integer(spec.arrival);
}

static bool add_tables(dt_result *result, const network *n, dt_error *error)
{
    dt_row_source nodes = {n, sizeof(size_t), n->nodes.count, next_node};
    dt_row_source arcs = {n, sizeof(size_t), n->arcs.count, next_arc};
    int64_t trips = n->feed->schedules.sizes[n->daytype];
    return dt_result_add_fact(result, "num_trips", DT_TYPE_INTEGER, dt_integer(trips), error) &&
           dt_result_add_stream(result, "nodes", node_columns, DT_COUNT(node_columns), nodes,
                                error) &&
           dt_result_add_stream(result, "arcs", arc_columns, DT_COUNT(arc_columns), arcs, error) &&
           dt_add_terminals_table(result, n->feed, &n->terminals, error);
}

bool dt_add_network(dt_result *result, const dt_feed *feed, const dt_options *options,
                    dt_error *error)
{
    dt_daytype_range range;
    if (!dt_choose_daytypes(result, feed, options, &range, error))
        return false;
    if (range.end - range.first > 1)
        return dt_fail(error, DT_ERROR_USAGE,
                       "a network is of one DayType; choose it with --daytype, from 0 to %u",
                       range.end - 1);
    network *n = DT_NEW(network, 1, error);
    if (!n || !dt_result_keep(result, n, free_network, error))
        return false;
    n->feed = feed;
    n->daytype = range.first;
    return build(n, options, error) && add_tables(result, n, error);
}
