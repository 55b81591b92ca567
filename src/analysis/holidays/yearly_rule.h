/* The yearly recurrence rules of iCalendar (RFC 5545, section 3.3.10) that holidays use. */
#ifndef DT_ANALYSIS_YEARLY_RULE_H
#define DT_ANALYSIS_YEARLY_RULE_H

#include "base/date.h"

/* Positions counted from the start and from the end: bit 1 is the first or the last. */
typedef struct {
    uint64_t from_start;
    uint64_t from_end;
} dt_positions;

typedef struct {
    int64_t interval;
    int64_t count;
    dt_day until;
    bool counts_within_year; /* whether "the second Monday" is of the year or of the month */
    dt_positions months;
    dt_positions month_days;  /* none for any */
    dt_positions weekdays[7]; /* which of its dates; none at all for any */
} dt_yearly_rule;

/* False for a rule that is not yearly, or that uses more than INTERVAL, COUNT, UNTIL, BYMONTH,
 * BYMONTHDAY, BYDAY and WKST. `start` is the event's first date. */
bool dt_parse_yearly_rule(dt_str text, dt_day start, dt_yearly_rule *rule);

/* The first date after `day` and up to `last` that the rule gives, whatever its count; else a date
 * past `last`. */
dt_day dt_next_yearly_date(const dt_yearly_rule *rule, dt_day start, dt_day day, dt_day last);

#endif
