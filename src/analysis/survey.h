/* The same figures for many feeds, and their summaries by group. */
#ifndef DT_ANALYSIS_SURVEY_H
#define DT_ANALYSIS_SURVEY_H

#include "base/result.h"

/* The tables agencies, aggregate, disjoint, failures and feed_warnings. These and the facts are the
 * same however the records came about; only `reused` counts those that an earlier run left. */
bool dt_add_survey(dt_result *result, const char *const *paths, size_t count,
                   const dt_options *options, size_t *reused, dt_error *error);

/* The table "feeds" of dt_survey_list(). */
bool dt_add_survey_list(dt_result *result, const char *const *paths, size_t count,
                        const dt_options *options, dt_error *error);
bool dt_update_survey_record(const dt_survey_feed *feed, const dt_options *options,
                             dt_error *error);

#endif
