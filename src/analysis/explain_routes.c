#include "analysis/explain.h"

typedef struct {
    uint32_t route_rank;
    uint32_t pattern;
    uint32_t position; /* changes of one pattern come in the order of time */
    dt_trip_change change;
} ranked_change;

static void count_trips(const dt_explanation *self, dt_explained_route *routes)
{
    const dt_feed *feed = self->changes.old_feed;
    uint32_t before = self->old_day.daytype;
    uint32_t after = self->new_day.daytype;
    for (uint32_t spec = 0; spec < feed->schedules.spec_count; spec++) {
        if (before != DT_NONE && dt_spec_runs_on(&feed->schedules, spec, before))
            routes[dt_trip_route(feed, dt_spec_trip(feed, spec, before))].old_trips++;
        if (after != DT_NONE && dt_spec_runs_on(&feed->schedules, spec, after))
            routes[dt_trip_route(feed, dt_spec_trip(feed, spec, after))].new_trips++;
    }
}

static int most_changed_first(const void *left, const void *right)
{
    const dt_explained_route *a = left;
    const dt_explained_route *b = right;
    if (a->change_count != b->change_count)
        return DT_ORDER(b->change_count, a->change_count);
    return DT_ORDER(a->route, b->route);
}

static void rank_routes(dt_explanation *self, uint32_t route_count)
{
    const dt_change_set *set = self->changes.sets.items;
    dt_explained_route *routes = self->routes.items;
    for (size_t i = 0; i < set->list.count; i++) {
        dt_trip_change change = set->list.items[i];
        dt_explained_route *route = &routes[dt_changed_trip_of(&self->changes, set, change).route];
        route->counts[change.kind]++;
        route->change_count++;
    }
    count_trips(self, routes);
    for (uint32_t route = 0; route < route_count; route++) {
        routes[route].route = route;
        if (routes[route].change_count > 0)
            routes[self->routes.count++] = routes[route];
    }
    qsort(routes, self->routes.count, sizeof *routes, most_changed_first);
}

static int by_rank(const void *left, const void *right)
{
    const ranked_change *a = left;
    const ranked_change *b = right;
    if (a->route_rank != b->route_rank)
        return DT_ORDER(a->route_rank, b->route_rank);
    if (a->pattern != b->pattern)
        return DT_ORDER(a->pattern, b->pattern);
    return DT_ORDER(a->position, b->position);
}

static void sort_changes(dt_explanation *self, uint32_t *rank_of_route, ranked_change *ranked)
{
    dt_change_set *set = self->changes.sets.items;
    for (uint32_t rank = 0; rank < self->routes.count; rank++)
        rank_of_route[self->routes.items[rank].route] = rank;
    for (uint32_t i = 0; i < set->list.count; i++) {
        dt_trip_change change = set->list.items[i];
        dt_changed_trip trip = dt_changed_trip_of(&self->changes, set, change);
        ranked[i] = (ranked_change){rank_of_route[trip.route], trip.spec->pattern, i, change};
    }
    qsort(ranked, set->list.count, sizeof *ranked, by_rank);
    for (size_t i = 0; i < set->list.count; i++)
        set->list.items[i] = ranked[i].change;
}

bool dt_explain_by_route(dt_explanation *explanation, dt_error *error)
{
    uint32_t route_count = dt_intern_count(&explanation->changes.old_feed->routes.ids);
    size_t change_count = explanation->changes.sets.items->list.count;
    explanation->routes.items = DT_NEW(dt_explained_route, route_count, error);
    uint32_t *rank_of_route = DT_NEW(uint32_t, route_count, error);
    ranked_change *ranked = DT_NEW(ranked_change, change_count, error);
    bool ok = explanation->routes.items && rank_of_route && ranked;
    if (ok) {
        rank_routes(explanation, route_count);
        sort_changes(explanation, rank_of_route, ranked);
    }
    free(rank_of_route);
    free(ranked);
    return ok;
}
