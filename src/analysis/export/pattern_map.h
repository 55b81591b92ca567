/* The Route Patterns that an export maps, with their paths and routes. */
#ifndef DT_ANALYSIS_EXPORT_PATTERN_MAP_H
#define DT_ANALYSIS_EXPORT_PATTERN_MAP_H

#include "analysis/export/choice.h"
#include "extract/pattern_paths.h"

typedef struct {
    const dt_feed *feed;
    dt_daytype_range range;
    /* For each pattern: a trip of the first chosen DayType that runs it, or else DT_NONE. */
    uint32_t *trip;
    dt_pattern_paths paths;
} dt_pattern_map;

/* Lives as long as the result, which must already use the feed. Adds facts and warnings. */
const dt_pattern_map *dt_map_patterns(dt_result *result, const dt_feed *feed,
                                      const dt_options *options, dt_error *error);

uint32_t dt_count_pattern_trips(const dt_schedules *schedules, uint32_t pattern, uint32_t daytype);

#endif
