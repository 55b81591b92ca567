/* Everything that a report shows, gathered from the other analyses. */
#ifndef DT_ANALYSIS_REPORT_H
#define DT_ANALYSIS_REPORT_H

#include "analysis/audit/audit.h"
#include "analysis/complete_period.h"
#include "analysis/consolidate.h"
#include "analysis/labels.h"
#include "analysis/ranking.h"
#include "analysis/relatives.h"
#include "analysis/report_hours.h"
#include "analysis/report_network.h"
#include "analysis/typical_days.h"
#include "compare/similarity.h"

/* What a page may take, so that it can be mailed and a phone can open it. */
#define DT_MAX_REPORT_BYTES 9500000U

/* Past this many DayTypes, a matrix in order of date is a plaid; ordered by base it shows blocks.
 */
#define DT_MOST_MATRIX_ROWS_BY_DATE 48U

typedef struct {
    const dt_feed *feed;
    bool is_restricted; /* to some dates, agencies or routes */
    dt_label *labels;
    dt_relative *relatives;
    dt_ranked *by_dates; /* the DayTypes, those with the most dates first */
    dt_typical_days typical;
    dt_period complete;
    dt_hour_counts hours;
    dt_report_network network;
    const dt_feed_audit *audit;
    /* These are NULL when there are too many DayTypes to compare. */
    const dt_similarity *similarity;
    dt_consolidation *consolidation;
    dt_ranked *by_base;         /* the DayTypes with their near copies, the largest bases first */
    size_t consolidation_level; /* in `similarity` */
} dt_report_content;

/* Adds the tables and facts, and ties the content to the result's life. NULL on failure. */
const dt_report_content *dt_add_report_content(dt_result *result, const dt_feed *feed,
                                               const dt_options *options, dt_error *error);

#endif
