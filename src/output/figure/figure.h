/* What all figures share: title, note, legend, and the place they are drawn for. Figures are SVG
 * with presentation attributes only, so they need no style sheet. Drawing cannot fail. */
#ifndef DT_OUTPUT_FIGURE_FIGURE_H
#define DT_OUTPUT_FIGURE_FIGURE_H

#include "output/figure/palette.h"
#include "output/markup.h"

typedef enum {
    DT_IN_PAGE,    /* a <figure>, with a second layout for phones where that helps */
    DT_IN_FILE,    /* a whole .svg file, on white */
    DT_IN_NOTEBOOK /* one <svg> in the text colour around it */
} dt_placement;

typedef enum {
    DT_SOLID,
    DT_DASHED,
    DT_DOTTED,
    DT_DASH_DOTTED,
    DT_DASH_COUNT
} dt_dash;

typedef struct {
    const char *text;
    dt_colour colour;
    const char *mark; /* up to three characters inside the box; may be NULL */
    bool is_line;     /* a line with `dash` instead of a box */
    dt_dash dash;
} dt_legend_item;

typedef struct {
    dt_placement placement;
    const char *id; /* of the <figure> in a page; may be NULL */
    const char *title;
    const char *note; /* how to read it; may be NULL */
    const dt_legend_item *legend;
    size_t legend_count;
} dt_figure;

/* ---- For the code that draws a kind of figure ---- */

typedef struct {
    double width;
    double height;
} dt_size;

/* `room` is the width on offer. The drawing may take less, or more and then scroll. */
typedef struct {
    dt_size (*measure)(const void *subject, double room);
    void (*paint)(const void *subject, double room, dt_sink *sink);
    const void *subject;
    const char *kind; /* its class in a page */
    bool has_phone_layout;
} dt_painter;

void dt_draw_figure(dt_sink *sink, const dt_figure *figure, const dt_painter *painter);

/* An estimate that errs on the wide side, since the reader's fonts are unknown. */
double dt_text_extent(dt_str text, double font_size);
/* Writes as much of `text` as fits, with an ellipsis if it is cut. */
void dt_write_fitted(dt_sink *sink, const char *text, double font_size, double room);
/* A square with a centred mark, which may be NULL. */
void dt_draw_box(dt_sink *sink, double x, double y, double side, dt_colour fill, const char *mark);
/* The attributes of a line, each after a space. */
void dt_write_stroke(dt_sink *sink, dt_colour colour, double width, dt_dash dash);
/* The least of 1, 2, 5, 10, 20 and so on, or their tenths, that is at least `least`. */
double dt_round_step(double least);

#endif
