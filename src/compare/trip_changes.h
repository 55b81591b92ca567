/* What turns one DayType into another, trip by trip, within a feed or across two. */
#ifndef DT_COMPARE_TRIP_CHANGES_H
#define DT_COMPARE_TRIP_CHANGES_H

#include "compare/matching.h"
#include "compare/metrics.h"
#include "extract/feed.h"

typedef enum {
    DT_TRIP_REMOVED,
    DT_TRIP_ADDED,
    DT_TRIP_SHIFTED,
    DT_TRIP_MOVED, /* the same times on another, corresponding pattern; only with `lists_moved` */
    DT_TRIP_CHANGE_KINDS
} dt_trip_change_kind;

typedef struct {
    uint32_t old_spec; /* DT_NONE when added */
    uint32_t new_spec; /* DT_NONE when removed */
    dt_trip_change_kind kind;
} dt_trip_change;

/* The changes for one pair of DayTypes. */
typedef struct {
    uint32_t old_daytype; /* either may be DT_NONE, for a date with no service */
    uint32_t new_daytype;
    dt_match_count matched; /* the unchanged, shifted and moved trips */
    uint32_t counts[DT_TRIP_CHANGE_KINDS];
    DT_ARRAY(dt_trip_change) list; /* trips of one pattern stand together, by departure */
} dt_change_set;

/* What tables call a route. */
typedef struct {
    dt_str id;
    dt_str name;
} dt_route_tag;

/* Fill in the first five fields, add pairs, then find their changes. */
typedef struct {
    const dt_feed *old_feed;
    const dt_feed *new_feed;       /* the same pointer within one feed */
    const dt_pattern_links *links; /* as in dt_sides; used only while finding */
    int32_t epsilon;               /* seconds */
    bool lists_moved;              /* within one feed: list all that an exact rebuild needs */
    DT_ARRAY(dt_change_set) sets;
    /* For each route of either feed, so that one route has one tag; NULL within one feed. */
    const dt_route_tag *old_tags;
    const dt_route_tag *new_tags;
} dt_trip_changes;

bool dt_trip_changes_add_pair(dt_trip_changes *changes, uint32_t old_daytype, uint32_t new_daytype,
                              dt_error *error);
/* Fills every set. Many pairs in one call cost less than a call for each. */
bool dt_trip_changes_find(dt_trip_changes *changes, const dt_options *options, dt_error *error);
/* Frees the sets, also after a failure, and leaves `changes` ready for other pairs. */
void dt_trip_changes_free(dt_trip_changes *changes);

const char *dt_trip_change_name(dt_trip_change_kind kind); /* "removed" */

/* The trip that a change is named after: the new one, or the old one when it was removed. */
typedef struct {
    const dt_feed *feed;
    const dt_spec *spec;
    uint32_t trip;
    uint32_t route; /* in the feed's `routes` */
    uint32_t first_stop;
    uint32_t last_stop;
} dt_changed_trip;

dt_changed_trip dt_changed_trip_of(const dt_trip_changes *changes, const dt_change_set *set,
                                   dt_trip_change change);

/* Null for a date with no service. */
static inline dt_value dt_daytype_value(uint32_t daytype)
{
    return daytype == DT_NONE ? dt_null() : dt_integer(daytype);
}

/* Streams all sets as a table: old_daytype, new_daytype, change, route_id, route_name, pattern,
 * old_departure_time, old_arrival_time, new_departure_time, new_arrival_time,
 * departure_shift_minutes, arrival_shift_minutes, first_stop_name, last_stop_name, old_pattern,
 * new_pattern, old_route_id, new_route_id, old_trip_id, new_trip_id. `changes` and its feeds must
 * live as long as the result. */
bool dt_add_trip_changes_table(dt_result *result, const dt_trip_changes *changes, dt_error *error);
/* The same as "deviations", whose first two columns are `base` and `daytype`. */
bool dt_add_deviations_table(dt_result *result, const dt_trip_changes *changes, dt_error *error);

#endif
