/* Sums the trip changes between two releases by route and by kind. A trip counts once for each
 * date on which it changes. */
#ifndef DT_ANALYSIS_ROUTE_CHANGES_H
#define DT_ANALYSIS_ROUTE_CHANGES_H

#include "analysis/day_pairs.h"
#include "analysis/pattern_changes.h"
#include "compare/trip_changes.h"

typedef enum {
    DT_CHANGE_RETIMING,      /* other times on the same pattern, by any amount */
    DT_CHANGE_SERVICE_LEVEL, /* more or fewer trips on a pattern */
    DT_CHANGE_REROUTING,     /* a trip on a rerouted pattern */
    DT_CHANGE_REDESIGN,      /* a trip on a pattern that was added or removed */
    DT_CHANGE_KINDS
} dt_change_kind;

/* Routes are followed by name, since ids come and go. */
typedef struct {
    /* Of the routes with this name, the one with the most trips; NULL data where there is none. */
    dt_str ids[DT_RELEASES];
    dt_str name;
    dt_str old_name; /* empty unless the route was renamed */
    uint64_t trips[DT_RELEASES];
    uint64_t counts[DT_TRIP_CHANGE_KINDS];
    /* In half trips, since one that is retimed or rerouted may be listed as removed and added. */
    uint64_t trips_by_kind[DT_CHANGE_KINDS];
    uint32_t date_count; /* on which it changes */
    uint32_t last_set;   /* from 1, while counting */
} dt_route_change;

/* That of the new release, if it has the route. */
static inline dt_str dt_changed_route_id(const dt_route_change *route)
{
    return route->ids[route->ids[DT_AFTER].data ? DT_AFTER : DT_BEFORE];
}

typedef struct {
    DT_ARRAY(dt_route_change) list; /* those that change, the most changed first */
    uint32_t route_count;           /* that run on the compared dates */
    uint64_t trips_by_kind[DT_CHANGE_KINDS];
    dt_route_tag *tags[DT_RELEASES]; /* for each route of each release, whether it changes or not */
} dt_route_changes;

/* `trips` has a set for each of the pairs that differ. Free `routes` after a failure too. */
bool dt_sum_route_changes(const dt_pattern_changes *patterns, const dt_day_pairs *pairs,
                          const dt_trip_changes *trips, const dt_options *options,
                          dt_route_changes *routes, dt_error *error);

void dt_route_changes_free(dt_route_changes *routes);

/* Its first step: lists every route with its names and trips. `entry_of` receives, for each route
 * of each release, its place in the list; the caller frees both arrays, after a failure too. */
bool dt_list_routes(const dt_pattern_changes *patterns, const dt_day_pairs *pairs,
                    dt_route_changes *routes, uint32_t *entry_of[DT_RELEASES], dt_error *error);

/* DT_NONE if trips of several routes give the specification. */
uint32_t dt_only_route_of(const dt_feed *feed, uint32_t spec);

/* The kind with the most trips, or DT_CHANGE_KINDS when nothing changes. */
dt_change_kind dt_main_change(const uint64_t *trips_by_kind);
/* "service_level"; "none" for DT_CHANGE_KINDS. */
const char *dt_change_kind_name(dt_change_kind kind);

#endif
