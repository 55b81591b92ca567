#include "analysis/report_network.h"

/* The fewest bytes that a page spends on a trip and on a call at a stop. */
enum {
    TRIP_BYTES = 8,
    STOP_BYTES = 2
};

typedef struct {
    const uint32_t *first;
    const uint32_t *end;
} trip_range;

static trip_range trips_of(const dt_feed *feed, uint32_t pattern)
{
    const uint32_t *start = feed->schedules.pattern_start;
    return (trip_range){feed->run_trips + feed->spec_runs[start[pattern]],
                        feed->run_trips + feed->spec_runs[start[pattern + 1]]};
}

static int busiest_first(const void *left, const void *right)
{
    const dt_listed_pattern *a = left;
    const dt_listed_pattern *b = right;
    if (a->route_runs != b->route_runs)
        return DT_ORDER(b->route_runs, a->route_runs);
    return a->route != b->route ? DT_ORDER(a->route, b->route) : DT_ORDER(a->pattern, b->pattern);
}

typedef struct {
    uint32_t runs;
    uint32_t counted_for; /* the last pattern counted, plus one */
} route_tally;

static dt_listed_pattern visit_routes(const dt_feed *feed, uint32_t pattern, route_tally *tallies,
                                      dt_report_network *network)
{
    dt_listed_pattern listed = {.pattern = pattern};
    trip_range trips = trips_of(feed, pattern);
    for (const uint32_t *trip = trips.first; trip < trips.end; trip++) {
        uint32_t route = dt_trip_route(feed, *trip);
        if (tallies[route].counted_for == pattern + 1)
            continue;
        tallies[route].counted_for = pattern + 1;
        network->route_count += network->route_patterns[route]++ == 0;
        if (tallies[route].runs > listed.route_runs)
            listed = (dt_listed_pattern){
                .pattern = pattern, .route = route, .route_runs = tallies[route].runs};
    }
    return listed;
}

static bool rank_patterns(const dt_feed *feed, dt_report_network *network, dt_error *error)
{
    network->route_patterns = DT_NEW(uint32_t, feed->routes.list.count, error);
    route_tally *tallies = DT_NEW(route_tally, feed->routes.list.count, error);
    bool ok = network->route_patterns && tallies &&
              DT_RESERVE(network->patterns, feed->patterns.count, error);
    if (ok) {
        for (uint32_t run = 0; run < feed->spec_runs[feed->schedules.spec_count]; run++)
            tallies[dt_trip_route(feed, feed->run_trips[run])].runs++;
        for (uint32_t p = 0; p < feed->patterns.count; p++) {
            dt_listed_pattern listed = visit_routes(feed, p, tallies, network);
            if (listed.route_runs > 0)
                network->patterns.items[network->pattern_count++] = listed;
        }
        qsort(network->patterns.items, network->pattern_count, sizeof(dt_listed_pattern),
              busiest_first);
    }
    free(tallies);
    return ok;
}

static size_t count_fitting(const dt_feed *feed, const dt_report_network *network, size_t room)
{
    const uint32_t *start = feed->schedules.pattern_start;
    size_t count = 0;
    for (size_t used = 0; count < network->pattern_count && used < room; count++) {
        uint32_t p = network->patterns.items[count].pattern;
        used += (size_t)(start[p + 1] - start[p]) * TRIP_BYTES +
                (size_t)feed->patterns.list[p].stop_count * STOP_BYTES;
    }
    return count;
}

/* Keeps the listed shapes in order of use; of equals, the one met first. */
static void offer_shape(dt_listed_pattern *listed, uint32_t *listed_uses, uint32_t shape,
                        uint32_t uses)
{
    size_t place = DT_MIN(listed->shape_count, DT_LISTED_SHAPES);
    for (; place > 0 && listed_uses[place - 1] < uses; place--) {
        if (place < DT_LISTED_SHAPES) {
            listed->shapes[place] = listed->shapes[place - 1];
            listed_uses[place] = listed_uses[place - 1];
        }
    }
    if (place < DT_LISTED_SHAPES) {
        listed->shapes[place] = shape;
        listed_uses[place] = uses;
    }
    listed->shape_count++;
}

/* `uses` has a count for each shape, all 0 before and after. */
static void choose_shapes(const dt_feed *feed, dt_listed_pattern *listed, uint32_t *uses)
{
    const dt_trip_row *rows = feed->trips.list.items;
    trip_range trips = trips_of(feed, listed->pattern);
    for (const uint32_t *trip = trips.first; trip < trips.end; trip++)
        if (rows[*trip].shape != DT_NONE)
            uses[rows[*trip].shape]++;
    uint32_t listed_uses[DT_LISTED_SHAPES] = {0};
    for (const uint32_t *trip = trips.first; trip < trips.end; trip++) {
        uint32_t shape = rows[*trip].shape;
        if (shape != DT_NONE && uses[shape] > 0) {
            offer_shape(listed, listed_uses, shape, uses[shape]);
            uses[shape] = 0;
        }
    }
}

static bool read_shapes(const dt_feed *feed, const dt_options *options, dt_result *result,
                        dt_report_network *network, dt_error *error)
{
    uint32_t shape_count = dt_intern_count(&feed->trips.shape_ids);
    uint32_t *uses = DT_NEW(uint32_t, shape_count, error);
    bool *wanted = DT_NEW(bool, shape_count, error);
    bool ok = uses && wanted;
    for (size_t i = 0; ok && i < network->patterns.count; i++) {
        dt_listed_pattern *listed = &network->patterns.items[i];
        choose_shapes(feed, listed, uses);
        for (size_t s = 0; s < DT_MIN(listed->shape_count, DT_LISTED_SHAPES); s++)
            wanted[listed->shapes[s]] = true;
    }
    ok = ok && dt_feed_read_shapes(feed, wanted, options, result, &network->shapes, error);
    free(uses);
    free(wanted);
    return ok;
}

bool dt_find_report_network(const dt_feed *feed, size_t room, const dt_options *options,
                            dt_result *result, dt_report_network *network, dt_error *error)
{
    *network = (dt_report_network){0};
    if (!rank_patterns(feed, network, error))
        return false;
    network->patterns.count = count_fitting(feed, network, room);
    return read_shapes(feed, options, result, network, error);
}

void dt_report_network_free(dt_report_network *network)
{
    free(network->patterns.items);
    dt_shapes_free(&network->shapes);
    free(network->route_patterns);
}
