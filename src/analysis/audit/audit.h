/* Looks for what may be a mistake in a feed's calendar or timetables. */
#ifndef DT_ANALYSIS_AUDIT_H
#define DT_ANALYSIS_AUDIT_H

#include "analysis/audit/findings.h"

typedef struct {
    const dt_feed *feed;
    dt_findings findings; /* those that touch the most trips first */
    bool has_holidays;
} dt_feed_audit;

/* Heeds the options "holidays", "strict" and "epsilon", which may be given once. Adds the tables
 * "findings" and "duplicate_trips", and any warnings about the holidays. The result owns what is
 * returned. */
const dt_feed_audit *dt_add_audit(dt_result *result, const dt_feed *feed, const dt_options *options,
                                  dt_error *error);

#endif
