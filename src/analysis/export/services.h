/* A DayType's dates as a service of GTFS: the weekly rule that leaves the fewest exceptions. */
#ifndef DT_ANALYSIS_EXPORT_SERVICES_H
#define DT_ANALYSIS_EXPORT_SERVICES_H

#include "analysis/weekdays.h"
#include "extract/feed.h"

typedef struct {
    uint32_t daytype;
    dt_weekdays weekdays; /* none where listing the dates is as short */
    dt_day start;
    dt_day end;
    uint32_t exception_count;
} dt_weekly_rule;

dt_weekly_rule dt_fit_weekly_rule(const dt_feed *feed, uint32_t daytype);

/* The first date from `day` on where the rule is wrong, or DT_LAST_DAY + 1. */
dt_day dt_next_exception(const dt_feed *feed, const dt_weekly_rule *rule, dt_day day);

#endif
