/* The lenient parser: splits any one row into fields, however it is quoted or ended. */
#ifndef DT_INPUT_SPLIT_H
#define DT_INPUT_SPLIT_H

#include "base/limits.h"
#include "base/str.h"

typedef struct {
    dt_str text; /* without the outer quotes */
    bool quoted; /* so doubled quotes in it stand for one */
} dt_split_field;

typedef struct {
    uint32_t count; /* empty fields past the limit are dropped */
    uint32_t lines;
    size_t length;    /* of the row with its line end */
    bool stray_quote; /* an opening quote was taken as text */
    bool inner_quote; /* a quoted field holds a quote that is not doubled */
    bool needs_more;  /* text past the end could have closed a quote */
    bool too_wide;    /* it has more than DT_MAX_COLUMNS fields */
    dt_split_field fields[DT_MAX_COLUMNS];
} dt_split_row;

/* Splits the first row of `text`. It may span lines only if that gives it `columns` fields. */
void dt_split(dt_str text, char separator, uint32_t columns, dt_split_row *row);
/* Splits the first line of `text` on its own. */
void dt_split_line(dt_str text, char separator, dt_split_row *row);

/* The length of the first line with its end: any CRs, then any one LF. */
size_t dt_line_length(dt_str text);

static inline bool dt_is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

#endif
