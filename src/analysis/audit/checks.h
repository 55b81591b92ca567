/* The checks of an audit. Each adds its findings, in any order. */
#ifndef DT_ANALYSIS_AUDIT_CHECKS_H
#define DT_ANALYSIS_AUDIT_CHECKS_H

#include "analysis/audit/findings.h"
#include "analysis/holidays/holidays.h"

typedef struct {
    const dt_feed *feed;
    const dt_options *options;
    const dt_holidays *holidays; /* empty unless some were given */
    dt_period complete;
    uint32_t usual[7]; /* each weekday's DayType of median trips in that period, or DT_NONE */
    dt_findings *findings;
    dt_error *error;
} dt_auditor;

/* "DT7", or "DT2 (the Sunday timetable)" for one that is usual. */
void dt_say_daytype(dt_phrase *phrase, const dt_auditor *audit, uint32_t daytype);

/* Thin ends of the feed, gaps and thin days. */
bool dt_check_service_levels(const dt_auditor *audit);
bool dt_check_holidays(const dt_auditor *audit);
bool dt_check_small_shifts(const dt_auditor *audit, double minutes);
/* Leaves out the dates that the checks above have already reported. */
bool dt_check_one_offs(const dt_auditor *audit);
/* Also adds the table "duplicate_trips". */
bool dt_check_duplicates(const dt_auditor *audit, dt_result *result);

#endif
