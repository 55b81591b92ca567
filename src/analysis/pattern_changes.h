/* What became of each Route Pattern from one release to the next. Patterns that run on no date play
 * no part. */
#ifndef DT_ANALYSIS_PATTERN_CHANGES_H
#define DT_ANALYSIS_PATTERN_CHANGES_H

#include "compare/likeness.h"
#include "compare/pattern_links.h"
#include "compare/trip_changes.h"

/* Indexes of what is kept for each of two releases. */
enum {
    DT_BEFORE,
    DT_AFTER,
    DT_RELEASES
};

typedef enum {
    DT_PATTERN_SAME,     /* the same key */
    DT_PATTERN_MOVED,    /* another key, but within the tolerance */
    DT_PATTERN_REROUTED, /* corresponds to none, but shares half its stops with one that went */
    DT_PATTERN_ADDED,
    DT_PATTERN_REMOVED,
    DT_PATTERN_CHANGE_KINDS
} dt_pattern_change_kind;

typedef struct {
    uint32_t pattern[DT_RELEASES]; /* one is DT_NONE when added or removed */
    dt_pattern_change_kind kind;
} dt_pattern_change;

/* Fill in the first two fields, then find the rest. */
typedef struct {
    const dt_feed *feeds[DT_RELEASES];
    double stop_tolerance;
    /* Each new pattern once, then the old ones that those do not name. */
    DT_ARRAY(dt_pattern_change) list;
    uint32_t counts[DT_PATTERN_CHANGE_KINDS];
    uint32_t *change_of[DT_RELEASES]; /* for each pattern: in `list`, or DT_NONE if it never runs */
} dt_pattern_changes;

/* Free the changes after a failure too. */
bool dt_pattern_changes_find(dt_pattern_changes *changes, const dt_pattern_links *links,
                             const dt_options *options, dt_error *error);
void dt_pattern_changes_free(dt_pattern_changes *changes);

const char *dt_pattern_change_name(dt_pattern_change_kind kind); /* "rerouted" */

/* Of counts by kind: the patterns that are neither the same nor moved. */
static inline uint32_t dt_changed_pattern_count(const uint32_t *counts)
{
    return counts[DT_PATTERN_REROUTED] + counts[DT_PATTERN_ADDED] + counts[DT_PATTERN_REMOVED];
}

/* For sorting: "2" comes before "10A", and that before "Harbour". */
int dt_order_route_names(dt_str a, dt_str b);

static inline dt_feed_pattern dt_changed_pattern(const dt_pattern_changes *changes,
                                                 dt_pattern_change change, int release)
{
    return (dt_feed_pattern){changes->feeds[release], change.pattern[release]};
}

/* The new pattern of a change, or the old one when it was removed. */
static inline dt_feed_pattern dt_latest_pattern(const dt_pattern_changes *changes,
                                                dt_pattern_change change)
{
    return dt_changed_pattern(changes, change,
                              change.kind == DT_PATTERN_REMOVED ? DT_BEFORE : DT_AFTER);
}

/* The table "pattern_changes". It reads the shapes of rerouted patterns. `tags` has one for each
 * route of each release. */
bool dt_add_pattern_changes_table(dt_result *result, const dt_pattern_changes *changes,
                                  dt_route_tag *const tags[DT_RELEASES], const dt_options *options,
                                  dt_error *error);

#endif
