/* The tables that sum up each group of a survey. */
#ifndef DT_ANALYSIS_SURVEY_GROUPS_H
#define DT_ANALYSIS_SURVEY_GROUPS_H

#include "analysis/survey/collect.h"
#include "base/result.h"

/* "aggregate" and "disjoint", with a row for each group in which a feed was read. */
bool dt_add_group_tables(dt_result *result, const dt_surveyed_feeds *found, dt_error *error);

#endif
