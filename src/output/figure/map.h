/* A plain map of lines, north up, with a scale bar and no tiles. It may cross the date line. */
#ifndef DT_OUTPUT_FIGURE_MAP_H
#define DT_OUTPUT_FIGURE_MAP_H

#include "geo/point.h"
#include "output/figure/figure.h"

typedef struct {
    const dt_point *points; /* unknown ones are skipped; a single one is a dot */
    size_t point_count;
    dt_colour colour;
    dt_dash dash;
    double width;    /* in pixels */
    const char *tip; /* may be NULL */
} dt_map_line;

/* Later lines lie on top. Points within a pixel of the one before are dropped; the rest take about
 * 8 bytes each. */
void dt_draw_map(dt_sink *sink, const dt_figure *figure, const dt_map_line *lines, size_t count);

#endif
