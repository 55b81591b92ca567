/* The figures of one feed. */
#ifndef DT_ANALYSIS_SURVEY_MEASURE_H
#define DT_ANALYSIS_SURVEY_MEASURE_H

#include "analysis/survey/record.h"
#include "base/options.h"

/* Reads the feed, and puts its record's stored form in `text`. */
bool dt_measure_feed(const char *path, const dt_record_key *key, const dt_options *options,
                     dt_bytes *text, dt_error *error);

#endif
