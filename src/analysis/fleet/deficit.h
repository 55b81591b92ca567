/* Deficit functions: departures minus arrivals so far at each terminal. The trip ends of all
 * DayTypes are sorted once, and each DayType walks over its own. */
#ifndef DT_ANALYSIS_FLEET_DEFICIT_H
#define DT_ANALYSIS_FLEET_DEFICIT_H

#include "analysis/fleet/terminals.h"

typedef struct {
    uint32_t terminal;
    int32_t time; /* for an arrival, when the vehicle is free again */
    uint32_t group;
    uint32_t spec : 31;
    uint32_t is_departure : 1;
} dt_trip_end;

/* By terminal, then time. A zeroed one may be freed. */
typedef struct {
    const dt_schedules *schedules;
    dt_trip_end *list;
    size_t count;
} dt_trip_ends;

/* A trip that arrives before it leaves counts as arriving when it leaves. Without `terminals` all
 * trips share one, whose deficit is the number of vehicles in service. */
bool dt_sort_trip_ends(dt_trip_ends *ends, const dt_feed *feed, const dt_terminals *terminals,
                       double layover_minutes, dt_error *error);
void dt_trip_ends_free(dt_trip_ends *ends);

/* All that happens at one terminal in one second. Zero it to start a walk. */
typedef struct {
    uint32_t terminal;
    int32_t time;
    uint32_t departures;
    uint32_t arrivals;
    int32_t deficit; /* after them all, so an arrival counts before a departure */
    size_t first;    /* the trip ends of all DayTypes at this step are from here up to `next` */
    size_t next;
} dt_deficit_step;

bool dt_next_deficit_step(const dt_trip_ends *ends, uint32_t daytype, dt_deficit_step *step);

/* One terminal's whole day. Zero it to start a walk. */
typedef struct {
    uint32_t terminal;
    uint32_t departures;
    uint32_t arrivals;
    uint32_t steps;
    int32_t peak;      /* the highest deficit, and at least the 0 that the day starts with */
    int32_t peak_time; /* when it is first reached; DT_NO_TIME if it is 0 */
    size_t first;      /* a step with this as `next` starts a walk at the terminal */
    size_t next;
} dt_terminal_day;

/* Skips the terminals that the DayType does not use. */
bool dt_next_terminal_day(const dt_trip_ends *ends, uint32_t daytype, dt_terminal_day *day);

#endif
