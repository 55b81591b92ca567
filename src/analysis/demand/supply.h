/* The service that one DayType offers, by line and hour of the clock. */
#ifndef DT_ANALYSIS_DEMAND_SUPPLY_H
#define DT_ANALYSIS_DEMAND_SUPPLY_H

#include "analysis/demand/counts.h"

/* A line or all of them, in an hour or all day, as an index in an array of dt_cell_count(). */
static inline size_t dt_cell_of(uint32_t line, int hour)
{
    return (size_t)(line + 1) * (DT_DAY_HOURS + 1) + (size_t)(hour + 1);
}

static inline size_t dt_cell_count(const dt_ridership *ridership)
{
    return (ridership->lines.count + 1) * (DT_DAY_HOURS + 1);
}

typedef struct {
    uint32_t trip_count;    /* by the hour in which they leave */
    uint32_t trip_id_count; /* all day only; less than the trips where there are frequencies */
    int64_t seconds;        /* under way */
} dt_supply;

/* One for each cell; the caller frees the array. Unless `counted` is NULL, only the lines that it
 * flags are taken, also for the system. */
dt_supply *dt_find_supply(const dt_ridership *ridership, uint32_t daytype, const bool *counted,
                          dt_error *error);

#endif
