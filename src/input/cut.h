/* Finds where a block of text may end, so that blocks can be parsed apart and give the same rows.
 */
#ifndef DT_INPUT_CUT_H
#define DT_INPUT_CUT_H

#include "input/header.h"

/* The end of the last whole line, or 0. */
size_t dt_last_line_end(dt_str text);

/* The end of the last line if no quote in the lines just before could still be open there, else 0.
 * Needs no knowledge of what precedes `text`, unless `starts_row` says that nothing does. */
size_t dt_quick_cut(dt_str text, bool starts_row, char separator);

/* The end of the last whole row of text that starts with a row, or 0. */
size_t dt_cut(dt_str text, const dt_header *header);

#endif
