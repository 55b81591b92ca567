#include "output/grid.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    GAP = 2,
    LEAST_FLEX_WIDTH = 8
};

/* Adds a cell of `length` bytes and returns where they go, with room for a NUL; or NULL. */
static char *add_cell(dt_grid *grid, size_t length)
{
    dt_error ignored;
    dt_grid_cell cell = {grid->text.count, length, DT_STYLE_PLAIN};
    grid->failed = grid->failed || !DT_RESERVE(grid->text, cell.start + length + 1, &ignored) ||
                   !DT_PUSH(grid->cells, cell, &ignored);
    if (grid->failed)
        return NULL;
    grid->text.count += length;
    return grid->text.items + cell.start;
}

void dt_grid_str(dt_grid *grid, dt_str text)
{
    char *room = add_cell(grid, text.length);
    if (room && text.length > 0)
        memcpy(room, text.data, text.length);
}

void dt_grid_text(dt_grid *grid, const char *text)
{
    dt_grid_str(grid, dt_str_of(text));
}

void dt_grid_count(dt_grid *grid, int64_t count)
{
    dt_grid_text(grid, dt_count_text(count).text);
}

void dt_grid_fixed(dt_grid *grid, double value, int decimals)
{
    dt_grid_text(grid, dt_fixed_text(value, decimals).text);
}

void dt_grid_format(dt_grid *grid, const char *format, ...)
{
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    dt_grid_text(grid, text);
}

void dt_grid_style(dt_grid *grid, dt_style style)
{
    if (grid->cells.count > 0)
        grid->cells.items[grid->cells.count - 1].style = style;
}

static dt_str title_of(const dt_grid *grid, size_t column)
{
    const char *title = grid->columns[column].title;
    return dt_str_of(title ? title : "");
}

static dt_str text_of(const dt_grid *grid, size_t cell)
{
    return (dt_str){grid->text.items + grid->cells.items[cell].start,
                    grid->cells.items[cell].length};
}

static void measure(const dt_grid *grid, size_t *widths)
{
    for (size_t column = 0; column < grid->column_count; column++) {
        widths[column] = dt_text_width(title_of(grid, column));
        for (size_t cell = column; cell < grid->cells.count; cell += grid->column_count) {
            size_t width = dt_text_width(text_of(grid, cell));
            widths[column] = DT_MAX(widths[column], width);
        }
    }
}

/* Takes from the widest flexible column until the line fits or none can give. */
static void shrink(const dt_grid *grid, size_t *widths, size_t most)
{
    size_t total = grid->indent;
    for (size_t column = 0; column < grid->column_count; column++)
        total += widths[column] + (column > 0 ? GAP : 0);
    for (; total > most; total--) {
        size_t *widest = NULL;
        for (size_t column = 0; column < grid->column_count; column++)
            if (grid->columns[column].layout == DT_GRID_FLEX &&
                widths[column] > (widest ? *widest : LEAST_FLEX_WIDTH))
                widest = &widths[column];
        if (!widest)
            return;
        --*widest;
    }
}

typedef struct {
    const dt_grid *grid;
    const size_t *widths;
    const dt_options *options;
    dt_sink *sink;
    size_t owed_spaces; /* put only when text follows, so that no line ends in spaces */
} printer;

static void put_cell(printer *out, size_t column, dt_str text, dt_style style)
{
    size_t width = out->widths[column];
    out->owed_spaces = column == 0 ? out->grid->indent : out->owed_spaces + GAP;
    if (out->grid->columns[column].layout == DT_GRID_RIGHT) {
        out->owed_spaces += width - dt_text_width(text);
        width = dt_text_width(text);
    }
    if (text.length > 0) {
        dt_put_repeat(out->sink, " ", out->owed_spaces);
        out->owed_spaces = 0;
        if (style != DT_STYLE_PLAIN)
            dt_put_style(out->sink, out->options, style);
        width -= dt_put_cut(out->sink, text, width);
        if (style != DT_STYLE_PLAIN)
            dt_put_style(out->sink, out->options, DT_STYLE_PLAIN);
    }
    out->owed_spaces += width;
    if (column + 1 == out->grid->column_count)
        dt_put_char(out->sink, '\n');
}

static void put_rows(printer *out)
{
    const dt_grid *grid = out->grid;
    for (size_t column = 0; grid->columns[0].title && column < grid->column_count; column++)
        put_cell(out, column, title_of(grid, column), DT_STYLE_DIM);
    size_t column = 0;
    for (size_t cell = 0; cell < grid->cells.count; cell++) {
        put_cell(out, column, text_of(grid, cell), grid->cells.items[cell].style);
        column = column + 1 < grid->column_count ? column + 1 : 0;
    }
    if (column > 0)
        dt_put_char(out->sink, '\n');
}

bool dt_grid_finish(dt_grid *grid, const dt_options *options, dt_sink *sink, dt_error *error)
{
    size_t *widths = grid->failed ? NULL : DT_NEW(size_t, grid->column_count, error);
    bool ok = widths != NULL || dt_fail_memory(error);
    if (ok) {
        measure(grid, widths);
        shrink(grid, widths, (size_t)options->width);
        put_rows(&(printer){.grid = grid, .widths = widths, .options = options, .sink = sink});
    }
    free(widths);
    dt_grid_free(grid);
    return ok;
}

void dt_grid_free(dt_grid *grid)
{
    free(grid->cells.items);
    free(grid->text.items);
    *grid = (dt_grid){
        .columns = grid->columns, .column_count = grid->column_count, .indent = grid->indent};
}
