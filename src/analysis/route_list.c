/* Finds which routes of two releases are one route, and how many trips each runs. */
#include "analysis/route_changes.h"

typedef struct {
    const dt_pattern_changes *patterns;
    const dt_day_pairs *pairs;
    dt_route_changes *routes;
    uint32_t **entry_of;
    dt_intern names; /* one for each entry of the list */
} lister;

static dt_str agency_name_of(const dt_feed *feed, uint32_t route)
{
    dt_str id = dt_intern_get(&feed->routes.texts, feed->routes.list.items[route].agency_id);
    uint32_t agency = dt_intern_find(&feed->agencies.ids, id);
    return agency == DT_NONE ? dt_str_of("") : dt_intern_get(&feed->agencies.names, agency);
}

/* Where a feed has several agencies, each may have its own route 1. */
static bool name_routes(lister *work, int release, dt_error *error)
{
    const dt_feed *const *feeds = work->patterns->feeds;
    const dt_routes *routes = &feeds[release]->routes;
    bool by_agency = dt_intern_count(&feeds[DT_BEFORE]->agencies.ids) > 1 &&
                     dt_intern_count(&feeds[DT_AFTER]->agencies.ids) > 1;
    dt_bytes key = {0};
    uint32_t *entries = work->entry_of[release] = DT_NEW(uint32_t, routes->list.count, error);
    bool ok = entries != NULL;
    for (uint32_t route = 0; ok && route < routes->list.count; route++) {
        dt_route_change entry = {.name = dt_route_name(routes, route), .old_name = dt_str_of("")};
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

uint32_t dt_only_route_of(const dt_feed *feed, uint32_t spec)
{
    uint32_t route = dt_trip_route(feed, feed->run_trips[feed->spec_runs[spec]]);
    for (uint32_t run = feed->spec_runs[spec] + 1; run < feed->spec_runs[spec + 1]; run++)
        if (dt_trip_route(feed, feed->run_trips[run]) != route)
            return DT_NONE;
    return route;
}

/* The compared dates of one release, and its trips on them. */
typedef struct {
    const dt_feed *feed;
    uint64_t *daytype_dates;
    uint64_t *group_dates;
    uint64_t *route_trips;
} counter;

static void count_dates(counter *counts, const dt_day_pairs *pairs, int release)
{
    const dt_bit_matrix *groups = &counts->feed->schedules.daytype_groups;
    for (size_t i = 0; i < pairs->list.count; i++) {
        const dt_day_pair *pair = &pairs->list.items[i];
        uint32_t daytype = release == DT_BEFORE ? pair->daytypes.a : pair->daytypes.b;
        if (daytype == DT_NONE)
            continue;
        counts->daytype_dates[daytype] += pair->date_count;
        for (size_t word = 0; word < groups->stride; word++)
            for (uint64_t bits = dt_bit_row(groups, daytype)[word]; bits != 0;)
                counts->group_dates[word * 64 + dt_bits_pop(&bits)] += pair->date_count;
    }
}

static void count_spec(counter *counts, uint32_t spec)
{
    const dt_feed *feed = counts->feed;
    uint32_t route = dt_only_route_of(feed, spec);
    if (route != DT_NONE) {
        counts->route_trips[route] += counts->group_dates[feed->schedules.spec_group[spec]];
        return;
    }
    for (uint32_t daytype = 0; daytype < feed->schedules.daytype_count; daytype++)
        if (counts->daytype_dates[daytype] > 0 && dt_spec_runs_on(&feed->schedules, spec, daytype))
            counts->route_trips[dt_trip_route(feed, dt_spec_trip(feed, spec, daytype))] +=
                counts->daytype_dates[daytype];
}

/* `most` is zeroed, with room for each entry. */
static void credit_entries(lister *work, int release, const uint64_t *route_trips, uint64_t *most)
{
    const dt_routes *routes = &work->patterns->feeds[release]->routes;
    for (uint32_t route = 0; route < routes->list.count; route++) {
        uint32_t place = work->entry_of[release][route];
        dt_route_change *entry = &work->routes->list.items[place];
        entry->trips[release] += route_trips[route];
        if (!entry->ids[release].data || route_trips[route] > most[place]) {
            entry->ids[release] = dt_intern_get(&routes->ids, route);
            most[place] = route_trips[route];
        }
    }
}

static bool count_trips(lister *work, int release, dt_error *error)
{
    const dt_feed *feed = work->patterns->feeds[release];
    counter counts = {feed, DT_NEW(uint64_t, feed->schedules.daytype_count, error),
                      DT_NEW(uint64_t, feed->schedules.daytype_groups.columns, error),
                      DT_NEW(uint64_t, feed->routes.list.count, error)};
    uint64_t *most = DT_NEW(uint64_t, work->routes->list.count, error);
    bool ok = counts.daytype_dates && counts.group_dates && counts.route_trips && most;
    if (ok) {
        count_dates(&counts, work->pairs, release);
        for (uint32_t spec = 0; spec < feed->schedules.spec_count; spec++)
            count_spec(&counts, spec);
        credit_entries(work, release, counts.route_trips, most);
    }
    free(counts.daytype_dates);
    free(counts.group_dates);
    free(counts.route_trips);
    free(most);
    return ok;
}

static dt_route_change *entry_of_pattern(const lister *work, dt_pattern_change change, int release)
{
    uint32_t route = dt_route_of(dt_changed_pattern(work->patterns, change, release));
    return &work->routes->list.items[work->entry_of[release][route]];
}

/* A name that went is joined to a name that came when a pattern passes from one to the other. */
static bool join_renamed(lister *work, dt_error *error)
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
        came->ids[DT_BEFORE] = went->ids[DT_BEFORE];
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

bool dt_list_routes(const dt_pattern_changes *patterns, const dt_day_pairs *pairs,
                    dt_route_changes *routes, uint32_t *entry_of[DT_RELEASES], dt_error *error)
{
    lister work = {.patterns = patterns, .pairs = pairs, .routes = routes, .entry_of = entry_of};
    bool ok = name_routes(&work, DT_AFTER, error) && name_routes(&work, DT_BEFORE, error) &&
              count_trips(&work, DT_BEFORE, error) && count_trips(&work, DT_AFTER, error) &&
              join_renamed(&work, error);
    dt_intern_free(&work.names);
    return ok;
}
