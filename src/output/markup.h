/* Writes HTML and SVG. The format is the markup; every argument is escaped, so text from a feed
 * stays text in an element or a quoted attribute. */
#ifndef DT_OUTPUT_MARKUP_H
#define DT_OUTPUT_MARKUP_H

#include "output/sink.h"

/* Takes %s, %.*s, %d and %u (also with l, ll or z), %.0f to %.9f, %g for a coordinate (at most two
 * decimals), %06x for a colour, and %%. Numbers are the same in every locale. */
void dt_markup(dt_sink *sink, const char *format, ...) DT_PRINTF(2, 3);

/* Line breaks and tabs become spaces; other controls and broken UTF-8 become U+FFFD. */
void dt_markup_text(dt_sink *sink, dt_str text);

#endif
