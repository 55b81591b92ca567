/* The schedules of all DayTypes, without expanding DayTypes times trips: each distinct trip
 * specification is stored once, in a group of those that run on the same DayTypes. */
#ifndef DT_EXTRACT_SCHEDULES_H
#define DT_EXTRACT_SCHEDULES_H

#include "base/bits.h"
#include "base/intern.h"

typedef struct {
    uint32_t pattern;
    int32_t departure;
    int32_t arrival;
    uint32_t timing; /* in `timings`, or DT_NONE unless all times count */
} dt_spec;

typedef struct {
    /* Distinct, and sorted by pattern, departure, arrival, then the values of the timing. Each
     * runs on at least one DayType. */
    dt_spec *specs;
    uint32_t spec_count;
    uint32_t pattern_count;
    uint32_t *pattern_start; /* pattern p has specs[pattern_start[p]] up to pattern_start[p + 1] */

    uint32_t *spec_group;
    uint32_t *group_size;         /* the specifications in each group */
    dt_bit_matrix group_daytypes; /* a row for each group, a column for each DayType */
    dt_bit_matrix daytype_groups; /* its transpose */

    uint32_t daytype_count;
    uint32_t *sizes; /* the specifications of each DayType */

    /* Arrays of int32_t: the arrival and departure at each stop between the first and the last, in
     * seconds after the trip's departure, or DT_NO_TIME where the feed gives none. */
    dt_intern timings;
} dt_schedules;

static inline bool dt_spec_runs_on(const dt_schedules *schedules, uint32_t spec, uint32_t daytype)
{
    return dt_bits_has(dt_bit_row(&schedules->daytype_groups, daytype),
                       schedules->spec_group[spec]);
}

void dt_schedules_free(dt_schedules *schedules);

#endif
