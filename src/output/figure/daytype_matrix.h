/* The distance and containment of each pair of a feed's DayTypes, as files for print. */
#ifndef DT_OUTPUT_FIGURE_DAYTYPE_MATRIX_H
#define DT_OUTPUT_FIGURE_DAYTYPE_MATRIX_H

#include "analysis/report.h"
#include "output/figure/figure.h"

typedef enum {
    DT_MEASURE_DISTANCE,
    DT_MEASURE_CONTAINMENT
} dt_matrix_measure;

typedef struct {
    const dt_report_content *content; /* with a similarity */
    dt_matrix_measure measure;
    double minutes;
    const dt_match_matrix *counts; /* at that epsilon */
} dt_daytype_matrix;

/* The context is a dt_daytype_matrix. Of very many DayTypes it draws those with the most dates. */
bool dt_render_daytype_matrix(const dt_result *result, const void *context,
                              const dt_options *options, dt_sink *sink, dt_error *error);

#endif
