/* Each DayType's nearest relative: the other DayType at the least exact distance, and of equally
 * near ones that with the most dates, then the earlier. */
#ifndef DT_ANALYSIS_RELATIVES_H
#define DT_ANALYSIS_RELATIVES_H

#include "extract/feed.h"

typedef struct {
    uint32_t daytype; /* DT_NONE when no other DayType shares a trip */
    uint32_t matches; /* the trips that both run */
    double distance;
} dt_relative;

/* One for each DayType; the caller frees the array. Past DT_MAX_COMPARED_DAYTYPES, relatives are
 * sought only among the DayTypes with the most dates. */
dt_relative *dt_nearest_relatives(const dt_feed *feed, const dt_options *options, dt_error *error);

#endif
