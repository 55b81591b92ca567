/* The least fleet that runs each DayType without empty runs: the sum of the terminals' highest
 * deficits. */
#ifndef DT_ANALYSIS_FLEET_FLEET_H
#define DT_ANALYSIS_FLEET_FLEET_H

#include "analysis/fleet/deficit.h"
#include "analysis/labels.h"

typedef struct {
    uint32_t min_fleet;
    uint32_t peak_in_service;
    int32_t peak_time;
    uint32_t terminal_count;
    uint32_t step_count;
    uint32_t block_count;     /* on the representative date */
    uint32_t unblocked_count; /* trips without a block on that date */
} dt_daytype_fleet;

typedef struct {
    const dt_feed *feed;
    double radius;  /* metres */
    double layover; /* minutes */
    dt_terminals terminals;
    dt_trip_ends at_terminals;
    dt_trip_ends in_service;
    dt_daytype_fleet *daytypes;
    dt_label *labels;
    uint32_t largest;        /* the first DayType with the highest min_fleet */
    uint32_t reversed_count; /* trips that arrive before they leave */
    uint32_t overlong_count; /* frequency-based trips that last as long as their window */
} dt_fleet_needs;

/* Lives as long as the result, which must already use the feed. Adds nothing to it. */
const dt_fleet_needs *dt_find_fleet_needs(dt_result *result, const dt_feed *feed,
                                          const dt_options *options, dt_error *error);

/* The table "fleet". */
bool dt_add_fleet_table(dt_result *result, const dt_fleet_needs *needs, dt_error *error);
/* The facts, and the tables fleet_terminals, deficit and terminals. */
bool dt_add_fleet_details(dt_result *result, const dt_fleet_needs *needs, dt_error *error);

/* Fills `days` with up to `most` terminals that need the most vehicles; returns how many. */
size_t dt_neediest_terminals(const dt_fleet_needs *needs, uint32_t daytype, dt_terminal_day *days,
                             size_t most);

static inline dt_str dt_terminal_name(const dt_fleet_needs *needs, uint32_t terminal)
{
    return dt_stop_name(&needs->feed->stops, needs->terminals.main_stop[terminal]);
}

#endif
