/* A small table for a terminal, aligned and fitted to the option "width":
 *
 *     static const dt_grid_column columns[] = {{"Route", DT_GRID_FLEX}, {"Trips", DT_GRID_RIGHT}};
 *     dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 2};
 *     dt_grid_str(&grid, name);
 *     dt_grid_count(&grid, trips);
 *     return dt_grid_finish(&grid, options, sink, error);
 *
 * Cells fill rows from the left. They are copied, and escaped when put. A failed allocation is
 * remembered and reported by dt_grid_finish(). */
#ifndef DT_OUTPUT_GRID_H
#define DT_OUTPUT_GRID_H

#include "output/terminal.h"

typedef enum {
    DT_GRID_LEFT,
    DT_GRID_RIGHT,
    DT_GRID_FLEX /* left, and cut when the line would be too wide */
} dt_grid_layout;

typedef struct {
    const char *title; /* NULL in the first column for a grid without a header */
    dt_grid_layout layout;
} dt_grid_column;

typedef struct {
    size_t start; /* in `text` */
    size_t length;
    dt_style style;
} dt_grid_cell;

typedef struct {
    const dt_grid_column *columns;
    size_t column_count;
    size_t indent;
    DT_ARRAY(dt_grid_cell) cells;
    dt_bytes text;
    bool failed;
} dt_grid;

void dt_grid_str(dt_grid *grid, dt_str text);
void dt_grid_text(dt_grid *grid, const char *text);
void dt_grid_count(dt_grid *grid, int64_t count);
void dt_grid_fixed(dt_grid *grid, double value, int decimals);
/* Not for %f; see dt_put_format(). */
void dt_grid_format(dt_grid *grid, const char *format, ...) DT_PRINTF(2, 3);
/* Styles the cell added last. */
void dt_grid_style(dt_grid *grid, dt_style style);

/* Puts the grid and frees it. */
bool dt_grid_finish(dt_grid *grid, const dt_options *options, dt_sink *sink, dt_error *error);
/* For a grid that is given up. */
void dt_grid_free(dt_grid *grid);

#endif
