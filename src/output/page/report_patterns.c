/* The patterns in the page's JSON, as many as fit. A stop, route or shape is written in full where
 * it is first used, and after that as its number in that order. */
#include "analysis/report_shifts.h"
#include "output/base64.h"
#include "output/json.h"
#include "output/page/report.h"

#include <math.h>

enum {
    MOST_NAME_BYTES = 200,
    MOST_TRIPS = 50000,
    MOST_STOPS = 2000,
    /* For the script and the words that end the page. */
    ROOM_AFTER = 100000
};

typedef struct {
    uint32_t *numbers; /* plus one; 0 until written */
    uint32_t count;
} numbering;

typedef struct {
    const dt_report_content *content;
    const dt_feed *feed;
    dt_shift_finder *finder;
    numbering stops;
    numbering routes;
    numbering shapes;
    uint32_t *route_on; /* for each DayType */
    dt_bytes text;      /* of one pattern */
    dt_sink sink;       /* into `text` */
} writer;

/* True if the item is new, and so must be written in full. */
static bool put_number(dt_sink *sink, numbering *known, uint32_t item)
{
    if (known->numbers[item] == 0) {
        known->numbers[item] = ++known->count;
        return true;
    }
    dt_put_integer(sink, known->numbers[item] - 1);
    return false;
}

static void put_name(dt_sink *sink, const char *before, dt_str name)
{
    dt_put(sink, before);
    dt_put_json_string(sink, (dt_str){name.data, dt_utf8_prefix(name, MOST_NAME_BYTES)});
}

/* In steps of 0.00001 degrees, about a metre. */
static void put_move(dt_sink *sink, dt_point from, dt_point to)
{
    dt_put_format(sink, ",%ld,%ld", lround(to.lat * 1e5) - lround(from.lat * 1e5),
                  lround(to.lon * 1e5) - lround(from.lon * 1e5));
}

static void put_stop(writer *out, uint32_t stop)
{
    if (!put_number(&out->sink, &out->stops, stop))
        return;
    dt_point point = out->feed->stops.list.items[stop].point;
    put_name(&out->sink, "[", dt_stop_name(&out->feed->stops, stop));
    if (dt_point_is_known(point))
        put_move(&out->sink, (dt_point){0, 0}, point);
    dt_put(&out->sink, "]");
}

static void put_route(writer *out, uint32_t route)
{
    if (!put_number(&out->sink, &out->routes, route))
        return;
    const dt_routes *routes = &out->feed->routes;
    put_name(&out->sink, "[", dt_intern_get(&routes->ids, route));
    put_name(&out->sink, ",", dt_route_name(routes, route));
    put_name(&out->sink, ",", dt_intern_get(&routes->texts, routes->list.items[route].long_name));
    dt_put_format(&out->sink, ",%u]", out->content->network.route_patterns[route]);
}

/* Detail finer than a 4,000th of the length would not show on the map. */
static bool put_shape(writer *out, uint32_t shape, dt_error *error)
{
    if (!put_number(&out->sink, &out->shapes, shape))
        return true;
    dt_path path = dt_shape_path(&out->content->network.shapes, shape);
    dt_points kept = {0};
    bool ok = dt_path_simplify(path, fmax(round(dt_path_metres(path) / 4000), 2), &kept, error);
    put_name(&out->sink, "[", dt_intern_get(&out->feed->trips.shape_ids, shape));
    for (size_t i = 0; ok && i < kept.count; i++)
        put_move(&out->sink, i > 0 ? kept.items[i - 1] : (dt_point){0, 0}, kept.items[i]);
    dt_put(&out->sink, "]");
    free(kept.items);
    return ok;
}

static bool put_places(writer *out, const dt_listed_pattern *listed, dt_error *error)
{
    const dt_patterns *patterns = &out->feed->patterns;
    dt_put_format(&out->sink, "{\"key\":\"%s\",\"stops\":[", patterns->list[listed->pattern].key);
    for (uint32_t i = 0; i < patterns->list[listed->pattern].stop_count; i++) {
        dt_put(&out->sink, i > 0 ? "," : "");
        put_stop(out, dt_pattern_stops(patterns, listed->pattern)[i]);
    }
    dt_put_format(&out->sink, "],\"shapeCount\":%u,\"shapes\":[", listed->shape_count);
    for (uint32_t i = 0; i < listed->shape_count && i < DT_LISTED_SHAPES; i++) {
        dt_put(&out->sink, i > 0 ? "," : "");
        if (!put_shape(out, listed->shapes[i], error))
            return false;
    }
    dt_put(&out->sink, "]");
    return true;
}

static void find_routes(writer *out, uint32_t spec)
{
    const dt_feed *feed = out->feed;
    uint32_t usual = dt_trip_route(feed, feed->run_trips[feed->spec_runs[spec]]);
    bool has_one_route = true;
    for (uint32_t run = feed->spec_runs[spec]; run < feed->spec_runs[spec + 1]; run++)
        has_one_route = has_one_route && dt_trip_route(feed, feed->run_trips[run]) == usual;
    for (uint32_t d = 0; d < feed->schedules.daytype_count; d++) {
        if (!dt_spec_runs_on(&feed->schedules, spec, d))
            out->route_on[d] = DT_NONE;
        else
            out->route_on[d] =
                has_one_route ? usual : dt_trip_route(feed, dt_spec_trip(feed, spec, d));
    }
}

/* A set of DayTypes and a route, for each route under which the trip runs. */
static bool put_runs(writer *out, uint32_t spec, dt_intern *sets, dt_error *error)
{
    uint32_t count = out->feed->schedules.daytype_count;
    find_routes(out, spec);
    for (uint32_t d = 0; d < count; d++) {
        uint32_t route = out->route_on[d];
        uint32_t set;
        if (route == DT_NONE)
            continue;
        if (!dt_add_daytype_set(sets, out->route_on, count, route, &set, error))
            return false;
        dt_put_format(&out->sink, ",%u,", set);
        put_route(out, route);
        for (uint32_t later = d; later < count; later++)
            out->route_on[later] = out->route_on[later] == route ? DT_NONE : out->route_on[later];
    }
    return true;
}

/* Each is the seconds since the departure before, the seconds it takes, then its runs. */
static bool put_trips(writer *out, uint32_t pattern, dt_intern *sets, dt_error *error)
{
    const dt_schedules *schedules = &out->feed->schedules;
    uint32_t first = schedules->pattern_start[pattern];
    dt_put(&out->sink, ",\"trips\":[");
    for (uint32_t s = first; s < schedules->pattern_start[pattern + 1]; s++) {
        dt_spec spec = schedules->specs[s];
        dt_put_format(&out->sink, "%s[%d,%d", s > first ? "," : "",
                      spec.departure - (s > first ? schedules->specs[s - 1].departure : 0),
                      spec.arrival - spec.departure);
        if (!put_runs(out, s, sets, error))
            return false;
        dt_put(&out->sink, "]");
    }
    dt_put(&out->sink, "]");
    return true;
}

/* A shift is the steps from the old trip before to the old trip, and from that to the new one. */
static void put_rule(dt_sink *sink, const dt_shift_rules *rules, uint32_t rule)
{
    uint32_t count;
    const uint32_t *words = dt_intern_words(&rules->rules, rule, &count);
    dt_put_format(sink, "[%u,%u,%u", rules->holds.items[rule], words[0], words[1]);
    for (uint32_t w = 2; w < count; w += 2) {
        dt_put_char(sink, ',');
        dt_put_integer(sink, (int64_t)words[w] - (w > 2 ? words[w - 2] : 0));
        dt_put_char(sink, ',');
        dt_put_integer(sink, (int64_t)words[w + 1] - words[w]);
    }
    dt_put_char(sink, ']');
}

static void put_rules(dt_sink *sink, const dt_shift_rules *rules)
{
    dt_put(sink, ",\"sets\":[");
    for (uint32_t i = 0; i < dt_intern_count(&rules->sets); i++) {
        dt_str set = dt_intern_get(&rules->sets, i);
        dt_put(sink, i > 0 ? ",\"" : "\"");
        dt_put_base64(sink, set.data, set.length);
        dt_put(sink, "\"");
    }
    dt_put(sink, "],\"rules\":[");
    for (uint32_t i = 0; i < rules->holds.count; i++) {
        dt_put(sink, i > 0 ? "," : "");
        put_rule(sink, rules, i);
    }
    dt_put(sink, "]}");
}

/* Leaves `text` empty for a pattern that would crowd out the others. */
static bool compose(writer *out, const dt_listed_pattern *listed, dt_error *error)
{
    const uint32_t *start = out->feed->schedules.pattern_start + listed->pattern;
    out->text.count = 0;
    if (start[1] - start[0] > MOST_TRIPS ||
        out->feed->patterns.list[listed->pattern].stop_count > MOST_STOPS)
        return true;
    dt_shift_rules rules;
    bool ok = dt_find_shift_rules(out->finder, listed->pattern, &rules, error);
    if (ok && !rules.is_too_large) {
        ok = put_places(out, listed, error) && put_trips(out, listed->pattern, &rules.sets, error);
        put_rules(&out->sink, &rules);
        dt_sink_flush(&out->sink);
    }
    dt_shift_rules_free(&rules);
    return ok;
}

static bool put_patterns(dt_sink *sink, writer *out, const dt_options *options, uint32_t *written,
                         dt_error *error)
{
    const dt_report_network *network = &out->content->network;
    for (size_t i = 0; i < network->patterns.count && !out->sink.failed; i++) {
        if (!dt_report_progress(options, "Writing", i, network->patterns.count, error) ||
            !compose(out, &network->patterns.items[i], error))
            return false;
        if (dt_sink_size(sink) + out->text.count + ROOM_AFTER > DT_MAX_REPORT_BYTES)
            break;
        if (out->text.count > 0) {
            dt_put(sink, (*written)++ > 0 ? ",\n" : "\n");
            dt_put_bytes(sink, out->text.items, out->text.count);
        }
    }
    return true;
}

bool dt_write_report_patterns(dt_sink *sink, const dt_report_content *content,
                              const dt_options *options, uint32_t *written, dt_error *error)
{
    const dt_feed *feed = content->feed;
    writer out = {.content = content,
                  .feed = feed,
                  .finder = dt_shift_finder_new(&feed->schedules, content->similarity, error),
                  .stops.numbers = DT_NEW(uint32_t, feed->stops.list.count, error),
                  .routes.numbers = DT_NEW(uint32_t, feed->routes.list.count, error),
                  .shapes.numbers =
                      DT_NEW(uint32_t, dt_intern_count(&feed->trips.shape_ids), error),
                  .route_on = DT_NEW(uint32_t, feed->schedules.daytype_count, error)};
    *written = 0;
    bool ok = out.finder && out.stops.numbers && out.routes.numbers && out.shapes.numbers &&
              out.route_on && dt_sink_open_bytes(&out.sink, &out.text, error) &&
              dt_sink_close(&out.sink, put_patterns(sink, &out, options, written, error), error);
    dt_shift_finder_free(out.finder);
    free(out.stops.numbers);
    free(out.routes.numbers);
    free(out.shapes.numbers);
    free(out.route_on);
    free(out.text.items);
    return ok;
}
