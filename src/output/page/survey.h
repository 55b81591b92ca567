#ifndef DT_OUTPUT_PAGE_SURVEY_H
#define DT_OUTPUT_PAGE_SURVEY_H

#include "output/figure/figure.h"

/* `context` is not used. */
bool dt_render_survey_page(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error);

/* Its figures, from the tables "agencies" and "disjoint". */
void dt_draw_daytype_counts(dt_sink *sink, const dt_table *agencies);
bool dt_draw_distance_ranges(dt_sink *sink, const dt_table *agencies, dt_error *error);
void dt_draw_lasting_disjointness(dt_sink *sink, const dt_table *disjoint);

#endif
