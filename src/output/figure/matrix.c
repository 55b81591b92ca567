#include "output/figure/matrix.h"

#include "base/memory.h"

#include <math.h>

enum {
    LABEL_SIZE = 11,
    LABEL_PITCH = 13,
    MOST_PITCH = 80,
    PITCH_FOR_THREE_DIGITS = 40,
    LEAST_PITCH_WITH_VALUE = 22,
    TITLE_ROOM = 22,
    SCALE_WIDTH = 200,
    SCALE_HEIGHT = 46,
    SHADES = 40,
    BLOCK_CELLS = 8192
};

typedef struct {
    double left;
    double top;
    double pitch;
    size_t label_step;
    bool stacks_labels;
} grid;

typedef struct {
    double whole; /* on one line */
    double line;
    size_t lines;
} label_extent;

static dt_str first_line(const char *text)
{
    return (dt_str){text, strcspn(text, "\n")};
}

static label_extent widest_label(const dt_matrix_figure *matrix, bool of_rows)
{
    label_extent widest = {0};
    for (size_t i = 0; i < (of_rows ? matrix->row_count : matrix->column_count); i++) {
        dt_axis_label label =
            (of_rows ? matrix->row_label : matrix->column_label)(matrix->context, i);
        dt_str whole = dt_str_of(label.text);
        size_t lines = 0;
        for (size_t at = 0; at < whole.length; at += first_line(label.text + at).length + 1) {
            widest.line =
                fmax(widest.line, dt_text_extent(first_line(label.text + at), LABEL_SIZE));
            lines++;
        }
        widest.whole = fmax(widest.whole, dt_text_extent(whole, LABEL_SIZE));
        widest.lines = DT_MAX(widest.lines, lines);
    }
    return widest;
}

static grid choose_grid(const dt_matrix_figure *matrix, double room)
{
    label_extent columns = widest_label(matrix, false);
    grid cells = {.left = TITLE_ROOM + widest_label(matrix, true).whole + 6};
    double count = (double)DT_MAX(DT_MAX(matrix->row_count, matrix->column_count), 1);
    cells.pitch = fmax(fmin(floor((room - cells.left) / count), MOST_PITCH), 1);
    cells.stacks_labels = columns.line <= cells.pitch;
    if (!cells.stacks_labels)
        cells.pitch = fmin(cells.pitch, PITCH_FOR_THREE_DIGITS);
    cells.label_step = (size_t)ceil(LABEL_PITCH / cells.pitch);
    cells.top = TITLE_ROOM + 6 +
                (cells.stacks_labels ? (double)columns.lines * LABEL_PITCH : columns.whole);
    return cells;
}

static void draw_column_label(dt_sink *sink, const char *text, double x, grid cells)
{
    if (!cells.stacks_labels) {
        dt_markup(sink, "<text transform=\"translate(%g %g)rotate(-90)\">%s</text>\n", x + 4,
                  cells.top - 6, text);
        return;
    }
    int y = TITLE_ROOM;
    for (size_t at = 0; at < strlen(text); at += first_line(text + at).length + 1) {
        y += LABEL_PITCH;
        dt_markup(sink, "<text x=\"%g\" y=\"%d\" text-anchor=\"middle\">%.*s</text>\n", x, y,
                  (int)first_line(text + at).length, text + at);
    }
}

static void draw_labels(dt_sink *sink, const dt_matrix_figure *matrix, grid cells)
{
    dt_markup(sink, "<g font-size=\"%d\">\n", LABEL_SIZE);
    for (size_t i = 0; i < matrix->row_count; i += cells.label_step)
        dt_markup(sink, "<text x=\"%g\" y=\"%g\" text-anchor=\"end\">%s</text>\n", cells.left - 6,
                  cells.top + ((double)i + 0.5) * cells.pitch + 4,
                  matrix->row_label(matrix->context, i).text);
    for (size_t i = 0; i < matrix->column_count; i += cells.label_step)
        draw_column_label(sink, matrix->column_label(matrix->context, i).text,
                          cells.left + ((double)i + 0.5) * cells.pitch, cells);
    dt_markup(sink,
              "</g>\n<g font-weight=\"bold\" text-anchor=\"middle\">"
              "<text transform=\"translate(12 %g)rotate(-90)\">%s</text>"
              "<text x=\"%g\" y=\"12\">%s</text></g>\n",
              cells.top + (double)matrix->row_count * cells.pitch / 2, matrix->row_title,
              cells.left + (double)matrix->column_count * cells.pitch / 2, matrix->column_title);
}

/* Only a true 0 or 1 is written as one, since those mean something of their own. */
static void write_value(dt_sink *sink, double value, bool has_room)
{
    int scale = has_room ? 1000 : 100;
    int digits = (int)lround(value * scale);
    if (value <= 0 || value >= 1)
        dt_markup(sink, "%.0f", value);
    else if (digits == 0)
        dt_markup(sink, "%s", has_room ? "<.001" : "<.01");
    else if (digits == scale)
        dt_markup(sink, "%s", has_room ? ">.999" : ">.99");
    else
        dt_markup(sink, ".%s%s%d", digits < scale / 10 ? "0" : "", digits < scale / 100 ? "0" : "",
                  digits);
}

static void draw_cell(dt_sink *sink, const dt_matrix_figure *matrix, grid cells, size_t row,
                      size_t column)
{
    double value = matrix->value(matrix->context, row, column);
    if (isnan(value))
        return;
    double x = cells.left + (double)column * cells.pitch;
    double y = cells.top + (double)row * cells.pitch;
    bool has_room = cells.pitch >= PITCH_FOR_THREE_DIGITS;
    dt_colour fill = matrix->colour(value);
    dt_markup(sink, "<g data-row=\"%zu\" data-column=\"%zu\">", row, column);
    dt_draw_box(sink, x + 0.5, y + 0.5, cells.pitch - 1, fill, NULL);
    dt_markup(sink, "<text x=\"%g\" y=\"%g\" font-size=\"%d\" fill=\"#%06x\">", x + cells.pitch / 2,
              y + cells.pitch / 2 + 4, has_room ? 12 : 9, dt_ink_on(fill));
    write_value(sink, value, has_room);
    dt_markup(sink, "</text></g>\n");
}

static void draw_cells_with_values(dt_sink *sink, const dt_matrix_figure *matrix, grid cells)
{
    dt_markup(sink, "<g text-anchor=\"middle\">\n");
    for (size_t row = 0; row < matrix->row_count; row++)
        for (size_t column = 0; column < matrix->column_count; column++)
            draw_cell(sink, matrix, cells, row, column);
    dt_markup(sink, "</g>\n");
}

/* The shades of some rows, so that each value is asked for once. */
typedef struct {
    unsigned char shades[BLOCK_CELLS];
    size_t first_cell;
    size_t count;
} block;

static void trace_shade(dt_sink *sink, const block *cells, size_t column_count, int shade)
{
    for (size_t i = 0; i < cells->count;) {
        size_t start = i++;
        if (cells->shades[start] != shade)
            continue;
        while (i < cells->count && cells->shades[i] == shade &&
               (cells->first_cell + i) % column_count > 0)
            i++;
        start += cells->first_cell;
        dt_markup(sink, "M%zu %zuh%zu", start % column_count, start / column_count,
                  cells->first_cell + i - start);
    }
}

static void draw_block(dt_sink *sink, const dt_matrix_figure *matrix, size_t first_cell,
                       size_t count)
{
    block cells = {.first_cell = first_cell, .count = count};
    for (size_t i = 0; i < count; i++) {
        double value = matrix->value(matrix->context, (first_cell + i) / matrix->column_count,
                                     (first_cell + i) % matrix->column_count);
        cells.shades[i] = isnan(value) ? SHADES + 1 : (unsigned char)lround(value * SHADES);
    }
    for (int shade = 0; shade <= SHADES; shade++) {
        if (!memchr(cells.shades, shade, count))
            continue;
        dt_markup(sink, "<path stroke=\"#%06x\" d=\"", matrix->colour((double)shade / SHADES));
        trace_shade(sink, &cells, matrix->column_count, shade);
        dt_markup(sink, "\"/>\n");
    }
}

/* A path for each shade, with a stroke along each run of cells, keeps a large matrix small. */
static void draw_shades(dt_sink *sink, const dt_matrix_figure *matrix, grid cells)
{
    size_t total = matrix->row_count * matrix->column_count;
    dt_markup(sink, "<g transform=\"translate(%g %g)scale(%g)\" shape-rendering=\"crispEdges\">\n",
              cells.left, cells.top + cells.pitch / 2, cells.pitch);
    for (size_t first = 0; first < total; first += BLOCK_CELLS)
        draw_block(sink, matrix, first, DT_MIN(total - first, BLOCK_CELLS));
    dt_markup(sink, "</g>\n");
}

static void draw_scale(dt_sink *sink, const dt_matrix_figure *matrix, double left, double top)
{
    double step = (double)SCALE_WIDTH / SHADES;
    dt_markup(sink, "<g shape-rendering=\"crispEdges\">");
    for (int shade = 0; shade < SHADES; shade++)
        dt_markup(sink, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"10\" fill=\"#%06x\"/>",
                  left + shade * step, top, step, matrix->colour((double)shade / (SHADES - 1)));
    dt_markup(sink,
              "</g>\n<g font-size=\"%d\"><text x=\"%g\" y=\"%g\">0: %s</text>"
              "<text x=\"%g\" y=\"%g\" text-anchor=\"end\">1: %s</text></g>\n",
              LABEL_SIZE, left, top + 24, matrix->low_meaning, left + SCALE_WIDTH, top + 24,
              matrix->high_meaning);
}

static dt_size measure(const void *subject, double room)
{
    const dt_matrix_figure *matrix = subject;
    grid cells = choose_grid(matrix, room);
    return (dt_size){cells.left + fmax((double)matrix->column_count * cells.pitch, SCALE_WIDTH) + 4,
                     cells.top + (double)matrix->row_count * cells.pitch + SCALE_HEIGHT};
}

static void paint(const void *subject, double room, dt_sink *sink)
{
    const dt_matrix_figure *matrix = subject;
    grid cells = choose_grid(matrix, room);
    draw_labels(sink, matrix, cells);
    if (cells.pitch >= LEAST_PITCH_WITH_VALUE)
        draw_cells_with_values(sink, matrix, cells);
    else
        draw_shades(sink, matrix, cells);
    draw_scale(sink, matrix, cells.left, cells.top + (double)matrix->row_count * cells.pitch + 16);
}

void dt_draw_matrix(dt_sink *sink, const dt_figure *figure, const dt_matrix_figure *matrix)
{
    dt_draw_figure(sink, figure, &(dt_painter){measure, paint, matrix, "matrix", false});
}
