/* The ids that depend on more than one row: agencies, the parts of stations, and fares. */
#include "analysis/export/plan.h"

#include "analysis/linked_sets.h"

/* A route may leave its agency unnamed, and then any of them may be meant. */
static bool prepare_agencies(dt_gtfs_plan *plan, dt_error *error)
{
    const dt_feed *feed = plan->feed;
    const dt_intern *listed = &feed->agencies.ids;
    dt_id_set known = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < dt_intern_count(listed); i++)
        ok = dt_mark_id(&known, dt_intern_get(listed, i), DT_MARK_KEPT, error);
    bool needs_all = false;
    for (uint32_t route = 0; route < feed->routes.list.count; route++) {
        dt_str id = dt_intern_get(&feed->routes.ids, route);
        if (!dt_id_has(&plan->ids[DT_ID_ROUTE], id, DT_MARK_NEEDED))
            continue;
        dt_str agency =
            dt_intern_get(&feed->routes.texts, feed->routes.list.items[route].agency_id);
        needs_all |= agency.length == 0 || !dt_id_has(&known, agency, DT_MARK_KEPT);
    }
    dt_id_set_free(&known);
    for (uint32_t i = 0; ok && needs_all && i < dt_intern_count(listed); i++)
        ok = dt_mark_id(&plan->ids[DT_ID_AGENCY], dt_intern_get(listed, i), DT_MARK_NEEDED, error);
    return ok;
}

typedef struct {
    const dt_intern *ids;
    uint32_t *sets;
} stations;

static void link_stops(stations *s, dt_str a, dt_str b)
{
    uint32_t first = a.length > 0 ? dt_intern_find(s->ids, a) : DT_NONE;
    uint32_t second = b.length > 0 ? dt_intern_find(s->ids, b) : DT_NONE;
    if (first != DT_NONE && second != DT_NONE)
        dt_sets_link(s->sets, first, second);
}

static bool link_pair(void *state, dt_rows *rows)
{
    while (dt_rows_next(rows))
        link_stops(state, dt_rows_get(rows, 0), dt_rows_get(rows, 1));
    return true;
}

static bool link_stations(const dt_feed *feed, stations *s, const dt_options *options,
                          dt_error *error)
{
    static const dt_table_rule links[] = {
        {"stops.txt", .columns = {{.name = "stop_id"}, {.name = "parent_station"}}},
        {"pathways.txt", .columns = {{.name = "from_stop_id"}, {.name = "to_stop_id"}}}};
    for (size_t i = 0; i < DT_COUNT(links); i++) {
        dt_table_reader reader = {.name = links[i].name, .read = link_pair};
        if (!dt_read_by_rule(feed, &links[i], reader, s, options, NULL, error))
            return false;
    }
    return true;
}

/* A station stays whole, as do stations joined by pathways: the way to a platform that is served
 * may lead over one that is not. */
static bool prepare_stops(dt_gtfs_plan *plan, const dt_options *options, dt_error *error)
{
    const dt_intern *ids = &plan->feed->stops.ids;
    dt_id_set *stops = &plan->ids[DT_ID_STOP];
    uint32_t count = dt_intern_count(ids);
    stations s = {ids, dt_sets_new(count, error)};
    bool *is_needed = DT_NEW(bool, count, error);
    bool ok = s.sets && is_needed && link_stations(plan->feed, &s, options, error);
    for (uint32_t stop = 0; ok && stop < count; stop++)
        if (dt_id_has(stops, dt_intern_get(ids, stop), DT_MARK_NEEDED))
            is_needed[dt_sets_first(s.sets, stop)] = true;
    for (uint32_t stop = 0; ok && stop < count; stop++)
        if (is_needed[dt_sets_first(s.sets, stop)])
            ok = dt_mark_id(stops, dt_intern_get(ids, stop), DT_MARK_NEEDED, error);
    free(is_needed);
    free(s.sets);
    return ok;
}

enum {
    FARE_ID,
    ROUTE_ID,
    ORIGIN_ID,
    DESTINATION_ID,
    CONTAINS_ID
};

static bool has_gone(const dt_gtfs_plan *plan, dt_id_kind kind, dt_str id)
{
    return id.length > 0 && !dt_id_has(&plan->ids[kind], id, DT_MARK_KEPT);
}

static bool judge_fare_rules(void *state, dt_rows *rows)
{
    dt_gtfs_plan *plan = state;
    while (dt_rows_next(rows)) {
        bool applies = !has_gone(plan, DT_ID_ROUTE, dt_rows_get(rows, ROUTE_ID)) &&
                       !has_gone(plan, DT_ID_ZONE, dt_rows_get(rows, ORIGIN_ID)) &&
                       !has_gone(plan, DT_ID_ZONE, dt_rows_get(rows, DESTINATION_ID));
        unsigned marks = applies ? DT_MARK_NEEDED : 0;
        if (applies && has_gone(plan, DT_ID_ZONE, dt_rows_get(rows, CONTAINS_ID)))
            marks = DT_MARK_BARRED;
        if (!dt_mark_id(&plan->ids[DT_ID_FARE], dt_rows_get(rows, FARE_ID), marks, rows->error))
            return false;
    }
    return true;
}

/* A fare without rules applies everywhere, and one with fewer zones to pass through applies to
 * other journeys. So a fare goes when all its rules go, or one of the zones that it contains. */
static bool prepare_fares(dt_gtfs_plan *plan, const dt_options *options, dt_error *error)
{
    const dt_table_rule *rule = dt_table_rule_for("fare_rules.txt");
    dt_table_reader reader = {.name = rule->name, .read = judge_fare_rules};
    if (!dt_read_by_rule(plan->feed, rule, reader, plan, options, NULL, error))
        return false;
    dt_id_set *fares = &plan->ids[DT_ID_FARE];
    for (size_t fare = 0; fare < fares->marks.count; fare++)
        if (!(fares->marks.items[fare] & DT_MARK_NEEDED))
            fares->marks.items[fare] |= DT_MARK_BARRED;
    return true;
}

bool dt_prepare_ids(dt_gtfs_plan *plan, const dt_table_rule *rule, const dt_options *options,
                    dt_error *error)
{
    if (strcmp(rule->name, "agency.txt") == 0)
        return prepare_agencies(plan, error);
    if (strcmp(rule->name, "stops.txt") == 0)
        return prepare_stops(plan, options, error);
    if (strcmp(rule->name, "fare_attributes.txt") == 0)
        return prepare_fares(plan, options, error);
    return true;
}
