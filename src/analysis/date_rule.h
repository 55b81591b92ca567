/* Fits a rule such as "Mon-Fri, 2 Sep to 19 Dec" to a list of dates, and counts the dates on which
 * it is wrong. */
#ifndef DT_ANALYSIS_DATE_RULE_H
#define DT_ANALYSIS_DATE_RULE_H

#include "analysis/complete_period.h"
#include "analysis/date_lists.h"

typedef struct {
    dt_weekdays weekdays;
    bool alternate_weeks; /* every other week, from that of the first date */
    dt_period ranges[2];  /* each starts and ends on a date of the list */
    unsigned range_count;
    uint32_t missing;    /* dates of the rule that are not in the list */
    uint32_t extra;      /* dates of the list that are not in the rule */
    dt_day missing_date; /* when there is just one */
    dt_day extra_date;   /* likewise */
    dt_weekdays extra_weekdays;
} dt_date_rule;

/* What must be said besides the weekdays and one range. */
static inline unsigned dt_rule_clauses(const dt_date_rule *rule)
{
    return rule->range_count - 1 + (rule->missing > 0) + (rule->extra > 0);
}

/* The rule that is simplest to read, or false when the dates are too scattered for any. */
bool dt_fit_date_rule(const dt_date_list *dates, dt_date_rule *rule);

#endif
