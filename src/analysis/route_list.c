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

static void count_trips(lister *work, int release, const uint64_t *group_dates)
{
    const dt_feed *feed = work->patterns->feeds[release];
    for (uint32_t spec = 0; spec < feed->schedules.spec_count; spec++) {
        uint32_t route = dt_trip_route(feed, feed->run_trips[feed->spec_runs[spec]]);
        work->routes->list.items[work->entry_of[release][route]].trips[release] +=
            group_dates[feed->schedules.spec_group[spec]];
    }
}

static bool count_all_trips(lister *work, int release, dt_error *error)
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
              count_all_trips(&work, DT_BEFORE, error) && count_all_trips(&work, DT_AFTER, error) &&
              join_renamed(&work, error);
    dt_intern_free(&work.names);
    return ok;
}
