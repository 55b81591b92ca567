/* The fewest DayTypes that can serve as bases, with every DayType near its base. */
#ifndef DT_ANALYSIS_CONSOLIDATE_H
#define DT_ANALYSIS_CONSOLIDATE_H

#include "analysis/labels.h"
#include "compare/trip_changes.h"

#define DT_CONSOLIDATE_EPSILON_MINUTES 3.0

typedef struct {
    uint32_t base;      /* the DayType itself if it is a base */
    dt_overlap overlap; /* of the base (a) and the DayType (b) */
    uint32_t shifted;   /* matches that are at other times */
} dt_consolidated;

typedef struct {
    double epsilon_minutes;
    double max_distance;
    uint32_t daytype_count;
    uint32_t base_count;
    uint32_t least_possible; /* proven; equals `base_count` when that is the true minimum */
    dt_consolidated daytypes[];
} dt_consolidation;

/* From dt_match_all() within one feed, at 0 and at `epsilon_minutes`. Release it with free().
 * Leaves `shifted` at 0. */
dt_consolidation *dt_choose_bases(const dt_feed *feed, const dt_match_matrix *exact,
                                  const dt_match_matrix *tolerant, double epsilon_minutes,
                                  const dt_options *options, dt_error *error);
/* The same with `shifted`, for matches found without a spatial tolerance. */
dt_consolidation *dt_consolidation_new(const dt_feed *feed, const dt_match_matrix *exact,
                                       const dt_match_matrix *tolerant, double epsilon_minutes,
                                       const dt_options *options, dt_error *error);

/* Adds the table "consolidation". */
bool dt_add_consolidation_table(dt_result *result, const dt_feed *feed,
                                const dt_consolidation *consolidation, dt_error *error);

typedef struct {
    dt_consolidation *consolidation;
    dt_trip_changes deviations; /* a set for each DayType that is no base, in their order */
    dt_label *labels;
} dt_bases;

/* The whole analysis: the facts and the tables "consolidation" and "deviations". The result must
 * already use the feed, and owns what is returned. */
const dt_bases *dt_add_bases(dt_result *result, const dt_feed *feed, const dt_options *options,
                             dt_error *error);

#endif
