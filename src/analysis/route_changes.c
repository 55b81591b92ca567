#include "analysis/route_changes.h"

typedef struct {
    const dt_pattern_changes *patterns;
    const dt_day_pairs *pairs;
    dt_route_changes *routes;
    dt_intern names;                 /* one for each entry of the list */
    uint32_t *entry_of[DT_RELEASES]; /* for each route */
    int32_t *balance;                /* for each new pattern: trips added less trips removed */
} tally;

static dt_str agency_name_of(const dt_feed *feed, uint32_t route)
{
    dt_str id = dt_intern_get(&feed->routes.texts, feed->routes.list.items[route].agency_id);
    uint32_t agency = dt_intern_find(&feed->agencies.ids, id);
    return agency == DT_NONE ? dt_str_of("") : dt_intern_get(&feed->agencies.names, agency);
}

/* Where a feed has several agencies, each may have its own route 1. */
static bool name_routes(tally *work, int release, dt_error *error)
{
    const dt_feed *const *feeds = work->patterns->feeds;
    const dt_routes *routes = &feeds[release]->routes;
    bool by_agency = dt_intern_count(&feeds[DT_BEFORE]->agencies.ids) > 1 &&
                     dt_intern_count(&feeds[DT_AFTER]->agencies.ids) > 1;
    dt_bytes key = {0};
    uint32_t *entries = work->entry_of[release] = DT_NEW(uint32_t, routes->list.count, error);
    bool ok = entries != NULL;
    for (uint32_t route = 0; ok && route < routes->list.count; route++) {
        dt_route_change entry = {.id = dt_intern_get(&routes->ids, route),
                                 .name = dt_route_name(routes, route),
                                 .old_name = dt_str_of("")};
        dt_str agency = by_agency ? agency_name_of(feeds[release], route) : dt_str_of("");
        key.count = 0;
        ok = dt_bytes_append(&key, entry.name.data, entry.name.length + 1, error) &&
             dt_bytes_append(&key, agency.data, agency.length, error) &&
             dt_intern_add(&work->names, (dt_str){key.items, key.count}, &entries[route], error) &&
             (entries[route] < work->routes->list.count ||
              DT_PUSH(work->routes->list, entry, error));
    }
    free(key.items);
    return ok;
}

static void count_trips(tally *work, int release, const uint64_t *group_dates)
{
    const dt_feed *feed = work->patterns->feeds[release];
    for (uint32_t spec = 0; spec < feed->schedules.spec_count; spec++) {
        uint32_t route = dt_trip_route(feed, feed->run_trips[feed->spec_runs[spec]]);
        work->routes->list.items[work->entry_of[release][route]].trips[release] +=
            group_dates[feed->schedules.spec_group[spec]];
    }
}

static bool count_all_trips(tally *work, int release, dt_error *error)
{
    const dt_bit_matrix *groups = &work->patterns->feeds[release]->schedules.daytype_groups;
    uint64_t *group_dates = DT_NEW(uint64_t, groups->columns, error);
    if (!group_dates)
        return false;
    for (size_t i = 0; i < work->pairs->list.count; i++) {
        const dt_day_pair *pair = &work->pairs->list.items[i];
        uint32_t daytype = release == DT_BEFORE ? pair->daytypes.a : pair->daytypes.b;
        for (size_t word = 0; daytype != DT_NONE && word < groups->stride; word++)
            for (uint64_t bits = dt_bit_row(groups, daytype)[word]; bits != 0;)
                group_dates[word * 64 + dt_bits_pop(&bits)] += pair->date_count;
    }
    count_trips(work, release, group_dates);
    free(group_dates);
    return true;
}

static dt_route_change *entry_of_pattern(const tally *work, dt_pattern_change change, int release)
{
    uint32_t route = dt_route_of(dt_changed_pattern(work->patterns, change, release));
    return &work->routes->list.items[work->entry_of[release][route]];
}

/* A name that went is joined to a name that came when a pattern passes from one to the other. */
static bool join_renamed(tally *work, dt_error *error)
{
    dt_route_change *entries = work->routes->list.items;
    uint32_t *successor = DT_NEW(uint32_t, work->routes->list.count, error); /* from 1 */
    if (!successor)
        return false;
    for (size_t i = 0; i < work->patterns->list.count; i++) {
        dt_pattern_change change = work->patterns->list.items[i];
        if (change.kind >= DT_PATTERN_ADDED)
            continue;
        dt_route_change *went = entry_of_pattern(work, change, DT_BEFORE);
        dt_route_change *came = entry_of_pattern(work, change, DT_AFTER);
        if (went->trips[DT_AFTER] > 0 || went->trips[DT_BEFORE] == 0 ||
            came->trips[DT_BEFORE] > 0 || came->trips[DT_AFTER] == 0)
            continue;
        came->old_name = went->name;
        came->trips[DT_BEFORE] = went->trips[DT_BEFORE];
        went->trips[DT_BEFORE] = 0;
        successor[went - entries] = (uint32_t)(came - entries) + 1;
    }
    uint32_t *old_entries = work->entry_of[DT_BEFORE];
    for (size_t route = 0; route < work->patterns->feeds[DT_BEFORE]->routes.list.count; route++)
        if (successor[old_entries[route]] != 0)
            old_entries[route] = successor[old_entries[route]] - 1;
    free(successor);
    return true;
}

static dt_pattern_change fate_of(const tally *work, dt_trip_change trip)
{
    int release = trip.kind == DT_TRIP_REMOVED ? DT_BEFORE : DT_AFTER;
    uint32_t spec = release == DT_BEFORE ? trip.old_spec : trip.new_spec;
    uint32_t pattern = work->patterns->feeds[release]->schedules.specs[spec].pattern;
    return work->patterns->list.items[work->patterns->change_of[release][pattern]];
}

static int32_t gain_of(dt_trip_change trip)
{
    return (trip.kind == DT_TRIP_ADDED) - (trip.kind == DT_TRIP_REMOVED);
}

static void strike_balance(tally *work, const dt_change_set *set)
{
    for (size_t i = 0; i < set->list.count; i++) {
        dt_pattern_change fate = fate_of(work, set->list.items[i]);
        if (fate.kind < DT_PATTERN_REROUTED)
            work->balance[fate.pattern[DT_AFTER]] += gain_of(set->list.items[i]);
    }
}

/* On a pattern that both releases have, trips that go and come count as retimed as far as they
 * cancel out. The others use up the balance. */
static dt_change_kind take_kind(tally *work, dt_trip_change trip)
{
    dt_pattern_change fate = fate_of(work, trip);
    if (fate.kind >= DT_PATTERN_REROUTED)
        return fate.kind == DT_PATTERN_REROUTED ? DT_CHANGE_REROUTING : DT_CHANGE_REDESIGN;
    int32_t *balance = &work->balance[fate.pattern[DT_AFTER]];
    if (*balance * gain_of(trip) <= 0)
        return DT_CHANGE_RETIMING;
    *balance -= gain_of(trip);
    return DT_CHANGE_SERVICE_LEVEL;
}

static void count_set(tally *work, const dt_trip_changes *trips, uint32_t index)
{
    const dt_change_set *set = &trips->sets.items[index];
    dt_daytype_pair daytypes = {set->old_daytype, set->new_daytype};
    uint32_t dates = work->pairs->list.items[dt_day_pairs_find(work->pairs, daytypes)].date_count;
    strike_balance(work, set);
    for (size_t i = 0; i < set->list.count; i++) {
        dt_trip_change change = set->list.items[i];
        const uint32_t *entries =
            work->entry_of[change.kind == DT_TRIP_REMOVED ? DT_BEFORE : DT_AFTER];
        dt_route_change *route =
            &work->routes->list.items[entries[dt_changed_trip_of(trips, set, change).route]];
        dt_change_kind kind = take_kind(work, change);
        bool is_half = change.kind != DT_TRIP_SHIFTED &&
                       (kind == DT_CHANGE_RETIMING || kind == DT_CHANGE_REROUTING);
        uint64_t weight = is_half ? dates : UINT64_C(2) * dates;
        work->routes->trips_by_kind[kind] += weight;
        route->trips_by_kind[kind] += weight;
        route->counts[change.kind] += dates;
        route->date_count += route->last_set != index + 1 ? dates : 0;
        route->last_set = index + 1;
    }
}

static uint64_t size_of_change(const dt_route_change *route)
{
    return DT_MAX(route->counts[DT_TRIP_ADDED], route->counts[DT_TRIP_REMOVED]) +
           route->counts[DT_TRIP_SHIFTED];
}

static int order_routes(const void *left, const void *right)
{
    const dt_route_change *a = left;
    const dt_route_change *b = right;
    if (size_of_change(a) != size_of_change(b))
        return DT_ORDER(size_of_change(b), size_of_change(a));
    int by_name = dt_order_route_names(a->name, b->name);
    return by_name != 0 ? by_name : dt_str_compare(a->id, b->id);
}

static void keep_changed(dt_route_changes *routes)
{
    size_t count = 0;
    for (size_t i = 0; i < routes->list.count; i++) {
        dt_route_change route = routes->list.items[i];
        routes->route_count +=
            route.trips[DT_BEFORE] + route.trips[DT_AFTER] + route.date_count > 0;
        if (route.date_count > 0)
            routes->list.items[count++] = route;
    }
    routes->list.count = count;
    qsort(routes->list.items, count, sizeof(dt_route_change), order_routes);
}

bool dt_sum_route_changes(const dt_pattern_changes *patterns, const dt_day_pairs *pairs,
                          const dt_trip_changes *trips, const dt_options *options,
                          dt_route_changes *routes, dt_error *error)
{
    tally work = {.patterns = patterns, .pairs = pairs, .routes = routes};
    work.balance = DT_NEW(int32_t, patterns->feeds[DT_AFTER]->patterns.count, error);
    bool ok = work.balance && name_routes(&work, DT_AFTER, error) &&
              name_routes(&work, DT_BEFORE, error) && count_all_trips(&work, DT_BEFORE, error) &&
              count_all_trips(&work, DT_AFTER, error) && join_renamed(&work, error);
    for (uint32_t set = 0; ok && set < trips->sets.count; set++) {
        count_set(&work, trips, set);
        ok = dt_report_progress(options, "Summing changes", set, trips->sets.count, error);
    }
    if (ok)
        keep_changed(routes);
    dt_intern_free(&work.names);
    free(work.entry_of[DT_BEFORE]);
    free(work.entry_of[DT_AFTER]);
    free(work.balance);
    return ok;
}

dt_change_kind dt_main_change(const uint64_t *trips_by_kind)
{
    dt_change_kind largest = DT_CHANGE_RETIMING;
    for (dt_change_kind kind = largest; kind < DT_CHANGE_KINDS; kind++)
        if (trips_by_kind[kind] > trips_by_kind[largest])
            largest = kind;
    return trips_by_kind[largest] > 0 ? largest : DT_CHANGE_KINDS;
}

const char *dt_change_kind_name(dt_change_kind kind)
{
    static const char *const names[] = {"retiming", "service_level", "rerouting", "redesign",
                                        "none"};
    return names[kind];
}
