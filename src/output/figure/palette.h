/* Colours that stay apart under the common kinds of colour blindness. No figure relies on them
 * alone: cells carry a mark, and lines a dash pattern. */
#ifndef DT_OUTPUT_FIGURE_PALETTE_H
#define DT_OUTPUT_FIGURE_PALETTE_H

#include <stddef.h>
#include <stdint.h>

/* 0xRRGGBB; write it with "#%06x". */
typedef uint32_t dt_colour;

/* The colours of Okabe and Ito. */
#define DT_BLUE 0x0072b2U
#define DT_ORANGE 0xe69f00U
#define DT_GREEN 0x009e73U
#define DT_PURPLE 0xcc79a7U
#define DT_SKY 0x56b4e9U
#define DT_VERMILION 0xd55e00U
#define DT_YELLOW 0xf0e442U

#define DT_GREY 0x8b949eU
#define DT_PALE_GREY 0xdde2e7U
#define DT_INK 0x1b2430U
#define DT_WHITE 0xffffffU
/* An outline with nothing in it, as for a date without service. */
#define DT_HOLLOW 0x1000000U

enum {
    DT_PALETTE_SIZE = 48
};

/* For categories: the lowest indexes differ most. Repeats after DT_PALETTE_SIZE. */
dt_colour dt_category_colour(size_t index);

/* For amounts from 0 to 1, pale to dark, so that the order survives printing in grey. */
dt_colour dt_cool_colour(double amount);
dt_colour dt_warm_colour(double amount);

/* The colour, darkened if a thin line in it would be lost on white. DT_PALE_GREY stays pale. */
dt_colour dt_line_colour(dt_colour colour);

/* Black or white, whichever reads better on `fill`. */
dt_colour dt_ink_on(dt_colour fill);

#endif
