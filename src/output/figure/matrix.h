/* A heat map of values from 0 to 1, with a colour scale. Cells show their value while there is
 * room; in a large matrix only some rows and columns are labelled. */
#ifndef DT_OUTPUT_FIGURE_MATRIX_H
#define DT_OUTPUT_FIGURE_MATRIX_H

#include "output/figure/figure.h"

/* May have several lines, which are stacked above a column that is wide enough. */
typedef struct {
    char text[64];
} dt_axis_label;

typedef struct {
    size_t row_count;
    size_t column_count;
    /* NAN leaves the cell empty. */
    double (*value)(const void *context, size_t row, size_t column);
    dt_axis_label (*row_label)(const void *context, size_t row);
    dt_axis_label (*column_label)(const void *context, size_t column);
    const void *context;
    dt_colour (*colour)(double value); /* dt_cool_colour or dt_warm_colour */
    const char *row_title;
    const char *column_title;
    const char *low_meaning; /* beside the scale: "same trips" */
    const char *high_meaning;
} dt_matrix_figure;

/* Size grows with rows times columns: about 1 MB at 250 by 250. */
void dt_draw_matrix(dt_sink *sink, const dt_figure *figure, const dt_matrix_figure *matrix);

#endif
