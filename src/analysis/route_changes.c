#include "analysis/route_changes.h"

/* All that a changed trip is counted by, since one trip may change on hundreds of DayTypes. */
struct spec_place {
    uint32_t route;       /* DT_NONE if trips of several routes give the specification */
    uint32_t new_pattern; /* that its pattern is, or became */
    dt_pattern_change_kind fate;
};

typedef struct {
    const dt_pattern_changes *patterns;
    const dt_day_pairs *pairs;
    dt_route_changes *routes;
    uint32_t *entry_of[DT_RELEASES];        /* for each route */
    struct spec_place *places[DT_RELEASES]; /* for each specification */
    int32_t *balance; /* for each new pattern: trips added less trips removed */
} tally;

static bool place_specs(tally *work, int release, dt_error *error)
{
    const dt_pattern_changes *patterns = work->patterns;
    const dt_feed *feed = patterns->feeds[release];
    work->places[release] = DT_NEW(struct spec_place, feed->schedules.spec_count, error);
    for (uint32_t spec = 0; work->places[release] && spec < feed->schedules.spec_count; spec++) {
        uint32_t route = dt_only_route_of(feed, spec);
        uint32_t pattern = feed->schedules.specs[spec].pattern;
        dt_pattern_change fate = patterns->list.items[patterns->change_of[release][pattern]];
        work->places[release][spec] = (struct spec_place){route, fate.pattern[DT_AFTER], fate.kind};
    }
    return work->places[release] != NULL;
}

static struct spec_place place_of(const tally *work, dt_trip_change trip)
{
    return trip.kind == DT_TRIP_REMOVED ? work->places[DT_BEFORE][trip.old_spec]
                                        : work->places[DT_AFTER][trip.new_spec];
}

static int32_t gain_of(dt_trip_change trip)
{
    return (trip.kind == DT_TRIP_ADDED) - (trip.kind == DT_TRIP_REMOVED);
}

static void strike_balance(tally *work, const dt_change_set *set)
{
    for (size_t i = 0; i < set->list.count; i++) {
        struct spec_place place = place_of(work, set->list.items[i]);
        if (place.fate < DT_PATTERN_REROUTED)
            work->balance[place.new_pattern] += gain_of(set->list.items[i]);
    }
}

/* On a pattern that both releases have, trips that go and come count as retimed as far as they
 * cancel out. The others use up the balance. */
static dt_change_kind take_kind(tally *work, dt_trip_change trip)
{
    struct spec_place place = place_of(work, trip);
    if (place.fate >= DT_PATTERN_REROUTED)
        return place.fate == DT_PATTERN_REROUTED ? DT_CHANGE_REROUTING : DT_CHANGE_REDESIGN;
    int32_t *balance = &work->balance[place.new_pattern];
    if (*balance * gain_of(trip) <= 0)
        return DT_CHANGE_RETIMING;
    *balance -= gain_of(trip);
    return DT_CHANGE_SERVICE_LEVEL;
}

static dt_route_change *entry_of_trip(const tally *work, const dt_trip_changes *trips,
                                      const dt_change_set *set, dt_trip_change change)
{
    uint32_t route = place_of(work, change).route;
    if (route == DT_NONE)
        route = dt_changed_trip_of(trips, set, change).route;
    int release = change.kind == DT_TRIP_REMOVED ? DT_BEFORE : DT_AFTER;
    return &work->routes->list.items[work->entry_of[release][route]];
}

static void count_set(tally *work, const dt_trip_changes *trips, uint32_t index)
{
    const dt_change_set *set = &trips->sets.items[index];
    dt_daytype_pair daytypes = {set->old_daytype, set->new_daytype};
    uint32_t dates = work->pairs->list.items[dt_day_pairs_find(work->pairs, daytypes)].date_count;
    strike_balance(work, set);
    for (size_t i = 0; i < set->list.count; i++) {
        dt_trip_change change = set->list.items[i];
        dt_route_change *route = entry_of_trip(work, trips, set, change);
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

static bool tag_routes(tally *work, int release, dt_error *error)
{
    size_t count = work->patterns->feeds[release]->routes.list.count;
    dt_route_tag *tags = work->routes->tags[release] = DT_NEW(dt_route_tag, count, error);
    for (size_t route = 0; tags && route < count; route++) {
        const dt_route_change *entry = &work->routes->list.items[work->entry_of[release][route]];
        tags[route] = (dt_route_tag){dt_changed_route_id(entry), entry->name};
    }
    return tags != NULL;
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
    return by_name != 0 ? by_name : dt_str_compare(dt_changed_route_id(a), dt_changed_route_id(b));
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
    bool ok = work.balance && dt_list_routes(patterns, pairs, routes, work.entry_of, error) &&
              tag_routes(&work, DT_BEFORE, error) && tag_routes(&work, DT_AFTER, error) &&
              place_specs(&work, DT_BEFORE, error) && place_specs(&work, DT_AFTER, error);
    for (uint32_t set = 0; ok && set < trips->sets.count; set++) {
        count_set(&work, trips, set);
        ok = dt_report_progress(options, "Summing changes", set, trips->sets.count, error);
    }
    if (ok)
        keep_changed(routes);
    for (int release = DT_BEFORE; release < DT_RELEASES; release++) {
        free(work.entry_of[release]);
        free(work.places[release]);
    }
    free(work.balance);
    return ok;
}

void dt_route_changes_free(dt_route_changes *routes)
{
    free(routes->list.items);
    free(routes->tags[DT_BEFORE]);
    free(routes->tags[DT_AFTER]);
    *routes = (dt_route_changes){0};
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
