/* Text for a terminal. Every dt_str here may come from a feed: control characters and broken UTF-8
 * are shown as escapes. Widths are columns on the screen, whatever the locale. */
#ifndef DT_OUTPUT_TERMINAL_H
#define DT_OUTPUT_TERMINAL_H

#include "output/sink.h"

size_t dt_text_width(dt_str text);

void dt_put_safe(dt_sink *sink, dt_str text);
/* Text wider than `width` is cut and ends in an ellipsis. Returns the width put. */
size_t dt_put_cut(dt_sink *sink, dt_str text, size_t width);
/* Cut or padded to exactly `width`. */
void dt_put_left(dt_sink *sink, dt_str text, size_t width);
void dt_put_right(dt_sink *sink, dt_str text, size_t width);
/* Continues a line of which `indent` columns are used, breaking at spaces to fit `width`, with
 * later lines indented alike. Ends the line. */
void dt_put_wrapped(dt_sink *sink, dt_str text, size_t indent, size_t width);

typedef enum {
    DT_STYLE_PLAIN,
    DT_STYLE_BOLD,
    DT_STYLE_DIM,
    DT_STYLE_RED,
    DT_STYLE_GREEN,
    DT_STYLE_YELLOW,
    DT_STYLE_CYAN
} dt_style;

/* Starts a style; DT_STYLE_PLAIN ends it. Puts nothing unless the option "color" is set. */
void dt_put_style(dt_sink *sink, const dt_options *options, dt_style style);
void dt_put_styled(dt_sink *sink, const dt_options *options, dt_style style, dt_str text);
/* A bold line. */
void dt_put_heading(dt_sink *sink, const dt_options *options, const char *text);

#endif
