#include "analysis/fleet/terminals.h"

#include "analysis/linked_sets.h"
#include "geo/point_index.h"

typedef struct {
    const dt_feed *feed;
    uint32_t stop_count;
    uint64_t *trip_ends; /* for each stop */
    uint32_t *sets;      /* of stops */
    dt_indexes ends;     /* the stops whose token starts or ends a pattern */
} search;

static void count_trip_ends(search *s)
{
    const dt_schedules *schedules = &s->feed->schedules;
    for (uint32_t pattern = 0; pattern < schedules->pattern_count; pattern++) {
        uint32_t trips = schedules->pattern_start[pattern + 1] - schedules->pattern_start[pattern];
        s->trip_ends[dt_pattern_end(s->feed, pattern, true)] += trips;
        s->trip_ends[dt_pattern_end(s->feed, pattern, false)] += trips;
    }
}

/* A pattern lists the stops of just one of its trips, so ends are found through their tokens. */
static bool link_by_token(search *s, dt_error *error)
{
    const uint32_t *stop_token = s->feed->patterns.stop_token;
    uint32_t *end_at = dt_new_indexes(dt_intern_count(&s->feed->patterns.tokens), error);
    bool ok = end_at != NULL;
    for (uint32_t stop = 0; ok && stop < s->stop_count; stop++)
        if (s->trip_ends[stop] > 0)
            end_at[stop_token[stop]] = stop;
    for (uint32_t stop = 0; ok && stop < s->stop_count; stop++) {
        if (stop_token[stop] == DT_NONE || end_at[stop_token[stop]] == DT_NONE)
            continue;
        dt_sets_link(s->sets, stop, end_at[stop_token[stop]]);
        ok = DT_PUSH(s->ends, stop, error);
    }
    free(end_at);
    return ok;
}

static bool link_by_station(search *s, dt_error *error)
{
    const dt_stops *stops = &s->feed->stops;
    dt_intern stations = {0};
    uint32_t *first_stop = DT_NEW(uint32_t, s->ends.count, error);
    bool ok = first_stop != NULL;
    for (size_t i = 0; ok && i < s->ends.count; i++) {
        uint32_t stop = s->ends.items[i];
        dt_str parent = dt_intern_get(&stops->texts, stops->list.items[stop].parent);
        uint32_t known = dt_intern_count(&stations);
        uint32_t station = 0;
        ok = dt_intern_add(&stations, parent.length > 0 ? parent : dt_intern_get(&stops->ids, stop),
                           &station, error);
        if (ok && station == known)
            first_stop[station] = stop;
        else if (ok)
            dt_sets_link(s->sets, stop, first_stop[station]);
    }
    dt_intern_free(&stations);
    free(first_stop);
    return ok;
}

static bool link_by_distance(search *s, double radius, dt_error *error)
{
    dt_point *points = DT_NEW(dt_point, s->ends.count, error);
    if (!points)
        return false;
    for (size_t i = 0; i < s->ends.count; i++)
        points[i] = s->feed->stops.list.items[s->ends.items[i]].point;
    dt_point_index index = {0};
    dt_indexes near = {0};
    bool ok = dt_point_index_init(&index, points, s->ends.count, radius, error);
    for (size_t i = 0; ok && i < s->ends.count; i++) {
        ok = dt_point_index_near(&index, points[i], &near, error);
        for (size_t n = 0; ok && n < near.count; n++)
            dt_sets_link(s->sets, s->ends.items[i], s->ends.items[near.items[n]]);
    }
    free(near.items);
    dt_point_index_free(&index);
    free(points);
    return ok;
}

static bool number_terminals(search *s, dt_terminals *terminals, dt_error *error)
{
    terminals->of_stop = dt_new_indexes(s->stop_count, error);
    terminals->main_stop = DT_NEW(uint32_t, s->ends.count, error);
    if (!terminals->of_stop || !terminals->main_stop)
        return false;
    for (size_t i = 0; i < s->ends.count; i++) {
        uint32_t stop = s->ends.items[i];
        uint32_t first = dt_sets_first(s->sets, stop);
        uint32_t terminal = first == stop ? terminals->count++ : terminals->of_stop[first];
        terminals->of_stop[stop] = terminal;
        if (first == stop || s->trip_ends[stop] > s->trip_ends[terminals->main_stop[terminal]])
            terminals->main_stop[terminal] = stop;
    }
    return true;
}

bool dt_find_terminals(dt_terminals *terminals, const dt_feed *feed, double radius, dt_error *error)
{
    search s = {.feed = feed, .stop_count = dt_intern_count(&feed->stops.ids)};
    s.trip_ends = DT_NEW(uint64_t, s.stop_count, error);
    s.sets = dt_sets_new(s.stop_count, error);
    bool ok = s.trip_ends && s.sets;
    if (ok)
        count_trip_ends(&s);
    ok = ok && link_by_token(&s, error) &&
         (radius == 0 || (link_by_station(&s, error) && link_by_distance(&s, radius, error))) &&
         number_terminals(&s, terminals, error);
    free(s.trip_ends);
    free(s.sets);
    free(s.ends.items);
    return ok;
}

void dt_terminals_free(dt_terminals *terminals)
{
    free(terminals->of_stop);
    free(terminals->main_stop);
    *terminals = (dt_terminals){0};
}

bool dt_add_terminals_table(dt_result *result, const dt_feed *feed, const dt_terminals *terminals,
                            dt_error *error)
{
    static const dt_column columns[] = {{"terminal", DT_TYPE_INTEGER},
                                        {"stop_id", DT_TYPE_TEXT},
                                        {"stop_name", DT_TYPE_TEXT},
                                        {"stop_lat", DT_TYPE_REAL},
                                        {"stop_lon", DT_TYPE_REAL}};
    dt_table *table = dt_result_add_table(result, "terminals", columns, DT_COUNT(columns), error);
    for (uint32_t stop = 0; table && stop < dt_intern_count(&feed->stops.ids); stop++) {
        if (terminals->of_stop[stop] == DT_NONE)
            continue;
        dt_point point = feed->stops.list.items[stop].point;
        bool is_known = dt_point_is_known(point);
        dt_value row[] = {
            dt_integer(terminals->of_stop[stop]), dt_text(dt_intern_get(&feed->stops.ids, stop)),
            dt_text(dt_stop_name(&feed->stops, stop)), is_known ? dt_real(point.lat) : dt_null(),
            is_known ? dt_real(point.lon) : dt_null()};
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return table != NULL;
}

uint32_t dt_widest_terminal(const dt_feed *feed, const dt_terminals *terminals, double *metres)
{
    const dt_stop *stops = feed->stops.list.items;
    uint32_t widest = 0;
    *metres = 0;
    for (uint32_t stop = 0; stop < dt_intern_count(&feed->stops.ids); stop++) {
        uint32_t terminal = terminals->of_stop[stop];
        if (terminal == DT_NONE || !dt_point_is_known(stops[stop].point))
            continue;
        dt_point main = stops[terminals->main_stop[terminal]].point;
        double distance = dt_point_is_known(main) ? dt_distance(main, stops[stop].point) : 0;
        if (distance > *metres) {
            *metres = distance;
            widest = terminal;
        }
    }
    return widest;
}
