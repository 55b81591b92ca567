/* Walks the slots of a period, and ranks its dates by their trips. */
#ifndef DT_ANALYSIS_SLOTS_H
#define DT_ANALYSIS_SLOTS_H

#include "analysis/complete_period.h"

/* Dates a week apart that run one DayType, or DT_NONE. */
typedef struct {
    dt_day first;
    uint32_t date_count;
    uint32_t daytype;
} dt_slot;

typedef struct {
    const dt_feed *feed;
    dt_day last;
    uint32_t span;
    dt_day start; /* of the part of the span that lies in the period */
    dt_day next;
} dt_slot_walk;

/* The period must lie within the feed's dates. Slots come by first date, cut to the period. */
dt_slot_walk dt_walk_slots(const dt_feed *feed, dt_period period);
bool dt_next_slot(dt_slot_walk *walk, dt_slot *slot);

/* 0 for DT_NONE. */
static inline uint32_t dt_daytype_trips(const dt_feed *feed, uint32_t daytype)
{
    return daytype == DT_NONE ? 0 : feed->schedules.sizes[daytype];
}

/* For each weekday, the DayType of a date of middling trips: with that weekday's dates in order
 * from the busiest, the middle one, or that at `deepest` (from 0) if it comes sooner. DT_NONE if
 * that date has no service or there is no date. */
bool dt_middling_daytypes(const dt_feed *feed, dt_period period, uint32_t deepest,
                          uint32_t daytypes[static 7], dt_error *error);

typedef struct {
    uint64_t running;
    uint64_t usual;
} dt_trip_totals;

/* The trips of a period, which may be empty, and those that the `usual` DayTypes would run. */
dt_trip_totals dt_total_trips(const dt_feed *feed, dt_period period,
                              const uint32_t usual[static 7]);

#endif
