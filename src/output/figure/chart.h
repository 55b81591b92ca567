/* Charts with axes. The legend is the caller's, as for every figure. */
#ifndef DT_OUTPUT_FIGURE_CHART_H
#define DT_OUTPUT_FIGURE_CHART_H

#include "output/figure/axis.h"

typedef enum {
    DT_AS_LINE,
    DT_AS_STEPS, /* each y holds until the next x */
    DT_AS_COLUMNS,
    DT_AS_DOTS
} dt_series_style;

typedef struct {
    const char *name; /* the tooltip; may be NULL */
    const double *x;  /* ascending, except for dots */
    const double *y;  /* NAN leaves a gap */
    size_t count;
    dt_series_style style;
    dt_colour colour;
    dt_dash dash; /* for dots, the shape: disc, square, triangle, diamond */
} dt_series;

/* The y axis always includes 0. Several series of columns stand side by side. */
typedef struct {
    const dt_series *series;
    size_t series_count;
    const char *x_title; /* either may be NULL */
    const char *y_title;
    dt_axis_unit x_unit;
    dt_axis_unit y_unit;
} dt_chart;

void dt_draw_chart(dt_sink *sink, const dt_figure *figure, const dt_chart *chart);

/* The legend entry that shows how a series is drawn. */
dt_legend_item dt_series_legend(const dt_series *series);

#endif
