/* What `summary` says about a feed. */
#ifndef DT_ANALYSIS_SUMMARY_H
#define DT_ANALYSIS_SUMMARY_H

#include "analysis/complete_period.h"
#include "analysis/labels.h"
#include "analysis/relatives.h"
#include "analysis/typical_days.h"

typedef struct {
    const dt_feed *feed;
    dt_label *labels;
    dt_relative *relatives;
    dt_typical_days typical;
    dt_period complete;
} dt_feed_summary;

/* Adds the facts and the tables "daytypes" and "nearest_daytypes". The result owns what is
 * returned. */
const dt_feed_summary *dt_add_summary(dt_result *result, const dt_feed *feed,
                                      const dt_options *options, dt_error *error);

#endif
