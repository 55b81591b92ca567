/* A series of releases in the order of their first dates before any filter. Only two are open at a
 * time; of the others, a summary that does not grow with their trips is kept. */
#ifndef DT_ANALYSIS_HISTORY_H
#define DT_ANALYSIS_HISTORY_H

#include "analysis/change_map.h"
#include "analysis/diff.h"
#include "analysis/labels.h"
#include "analysis/phrase.h"
#include "extract/fingerprint.h"

/* How a DayType got its lineage. */
typedef enum {
    DT_LINK_NEW,
    DT_LINK_FINGERPRINT, /* an earlier release, not only the last, has the same schedule */
    DT_LINK_NEAREST,     /* it and one of the release before are each other's nearest */
    DT_LINK_TYPICAL_DAY  /* they are not, but are the same typical day */
} dt_lineage_link;

typedef struct {
    dt_label label;
    dt_fingerprint fingerprint;
    uint32_t date_count;
    uint32_t trip_count;
    double service_hours;
    uint32_t lineage;
    dt_lineage_link link;
    uint32_t nearest; /* in the release before; DT_NONE if none there shares a trip */
    dt_overlap overlap;
} dt_followed_daytype;

/* How the typical days differ from those of the release before. Zeroed in the first release. */
typedef struct {
    dt_overlap overlaps[DT_DAY_KINDS];
    dt_change_kind main_change;
    uint32_t route_count; /* that change */
    uint32_t pattern_counts[DT_PATTERN_CHANGE_KINDS];
    dt_day_pairs dates; /* that both cover */
    dt_change_map map;  /* empty but for the last DT_MAPPED_RELEASES */
} dt_release_step;

typedef struct {
    char *name;
    dt_period period;
    dt_period complete;
    uint32_t dates_in_force; /* that no later release covers */
    uint32_t pattern_count;
    dt_timeline timeline;
    uint32_t *slot_daytype;
    dt_followed_daytype *daytypes;
    uint32_t daytype_count;
    dt_typical_days typical;
    dt_release_step step;
} dt_release;

/* Consecutive dates that take one release. */
typedef struct {
    dt_period period;
    uint32_t release;
} dt_reign;

enum {
    DT_MAPPED_RELEASES = 12
};

typedef struct {
    dt_phrase publisher; /* of the last release */
    dt_release *releases;
    uint32_t release_count;
    DT_ARRAY(dt_reign) reigns; /* in order; a date that no release covers is in none */
    uint32_t date_count;       /* in all reigns */
    uint32_t lineage_count;
    dt_intern fingerprints;
    dt_indexes fingerprint_lineages; /* the lineage that last had each */
    double epsilon;                  /* minutes */
    double max_distance;
    double stop_tolerance;
} dt_release_history;

/* A result with the facts and tables of "history", which owns `*history`. */
dt_result *dt_follow_releases(const char *const *paths, size_t count, const dt_options *options,
                              const dt_release_history **history, dt_error *error);

/* People and tables count releases from 1. */
static inline uint32_t dt_release_number(uint32_t index)
{
    return index + 1;
}

/* From the first date of any release to the last. */
static inline dt_period dt_history_period(const dt_release_history *history)
{
    return (dt_period){history->reigns.items[0].period.first,
                       history->reigns.items[history->reigns.count - 1].period.last};
}

/* A release's DayType, or a blank one for DT_NONE. */
const dt_followed_daytype *dt_release_daytype(const dt_release *release, uint32_t daytype);

static inline const dt_followed_daytype *dt_typical_daytype(const dt_release *release,
                                                            dt_day_kind kind)
{
    return dt_release_daytype(release, release->typical.daytype[kind]);
}

typedef struct {
    uint32_t release; /* DT_NONE when none covers the date */
    uint32_t daytype; /* DT_NONE without service */
    /* What the release before ran on that date or, if it does not cover it, the nearest DayType. */
    bool has_previous;
    bool is_same_date;
    uint32_t previous_daytype;
    dt_overlap overlap;
} dt_history_date;

dt_history_date dt_history_on(const dt_release_history *history, dt_day day);

/* ---- The steps of dt_follow_releases() ---- */

/* Gives lineages to the DayTypes of the last release. `diff` is NULL for the first. */
bool dt_follow_daytypes(dt_release_history *history, const dt_release_diff *diff, dt_error *error);
bool dt_find_reigns(dt_release_history *history, dt_error *error);
bool dt_add_history_tables(dt_result *result, const dt_release_history *history, dt_error *error);

#endif
