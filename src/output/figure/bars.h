/* Horizontal bars, one for each named thing, with the value written at the end. */
#ifndef DT_OUTPUT_FIGURE_BARS_H
#define DT_OUTPUT_FIGURE_BARS_H

#include "output/figure/figure.h"

typedef struct {
    const char *name;
    double value;     /* not negative */
    const char *text; /* the value as it is shown */
    dt_colour colour;
} dt_bar;

void dt_draw_bars(dt_sink *sink, const dt_figure *figure, const dt_bar *bars, size_t count);

#endif
