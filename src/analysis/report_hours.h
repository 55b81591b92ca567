/* The trips of each DayType by their hour of departure. */
#ifndef DT_ANALYSIS_REPORT_HOURS_H
#define DT_ANALYSIS_REPORT_HOURS_H

#include "extract/feed.h"

typedef struct {
    uint32_t daytype;
    uint32_t hour; /* of the service day, so it may pass 23 */
    uint32_t trips;
} dt_hour_count;

/* Only hours with trips, by DayType and then hour. DayType d has list.items[start[d]] up to
 * start[d + 1]. */
typedef struct {
    DT_ARRAY(dt_hour_count) list;
    size_t *start;
} dt_hour_counts;

/* Free the counts also after a failure. */
bool dt_count_by_hour(const dt_schedules *schedules, dt_hour_counts *counts, dt_error *error);
void dt_hour_counts_free(dt_hour_counts *counts);

/* The table "trips_by_hour", which borrows the counts. */
bool dt_add_hours_table(dt_result *result, const dt_hour_counts *counts, dt_error *error);

#endif
