#include "output/figure/figure.h"

#include "base/memory.h"

#include <math.h>

#define FONT "font-family=\"Helvetica,Arial,sans-serif\" font-size=\"12\" fill=\"currentColor\""

enum {
    PAGE_ROOM = 1080,
    PHONE_ROOM = 344,
    FILE_ROOM = 1000,
    LEAST_FILE_WIDTH = 480,
    MARGIN = 16,
    TITLE_SIZE = 16,
    TEXT_SIZE = 12,
    LEGEND_ROW = 23,
    SWATCH = 18,
    LEGEND_INDENT = SWATCH + 7,
    LEGEND_GAP = 14
};

/* ---- Text and shapes ---- */

static double character_extent(uint32_t code_point)
{
    if (code_point >= 0x2e80)
        return 1;
    if (code_point < 0x80 && strchr(" .,:;'()-fijlrtI", (int)code_point))
        return 0.33;
    return code_point == 'm' || code_point == 'w' || (code_point >= 'A' && code_point <= 'Z')
               ? 0.76
               : 0.58;
}

/* The bytes of `text` that fit in `*room` ems, which is reduced by what they take. */
static size_t take_fitting(dt_str text, double *room)
{
    size_t used = 0;
    while (used < text.length) {
        uint32_t code_point = 0;
        size_t size = dt_utf8_decode((dt_str){text.data + used, text.length - used}, &code_point);
        double extent = size > 0 ? character_extent(code_point) : 1;
        if (extent > *room)
            break;
        *room -= extent;
        used += DT_MAX(size, 1);
    }
    return used;
}

double dt_text_extent(dt_str text, double font_size)
{
    double plenty = (double)text.length + 1;
    double room = plenty;
    take_fitting(text, &room);
    return ceil((plenty - room) * font_size) + 1;
}

void dt_write_fitted(dt_sink *sink, const char *text, double font_size, double room)
{
    dt_str shown = dt_str_of(text);
    bool is_cut = dt_text_extent(shown, font_size) > room;
    double ems = room / font_size - 1;
    if (is_cut)
        shown.length = take_fitting(shown, &ems);
    dt_markup_text(sink, shown);
    dt_markup(sink, "%s", is_cut ? "…" : "");
}

void dt_draw_box(dt_sink *sink, double x, double y, double side, dt_colour fill, const char *mark)
{
    dt_markup(sink, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" rx=\"2\"", x, y, side,
              side);
    if (fill == DT_HOLLOW)
        dt_markup(sink, " fill=\"#fff\" stroke=\"#%06x\" stroke-dasharray=\"2 2\"/>", DT_GREY);
    else
        dt_markup(sink, " fill=\"#%06x\"/>", fill);
    if (!mark || !mark[0])
        return;
    double size =
        DT_MIN(DT_MIN(side * 0.6, 13), (side - 2) * 100 / dt_text_extent(dt_str_of(mark), 100));
    dt_markup(sink,
              "<text x=\"%g\" y=\"%.1f\" font-size=\"%.1f\" text-anchor=\"middle\" "
              "fill=\"#%06x\">%s</text>",
              x + side / 2, y + side / 2 + size * 0.35, size,
              fill == DT_HOLLOW ? DT_INK : dt_ink_on(fill), mark);
}

void dt_write_stroke(dt_sink *sink, dt_colour colour, double width, dt_dash dash)
{
    static const char *const patterns[DT_DASH_COUNT] = {NULL, "7 4", "2 3", "8 3 2 3"};
    dt_markup(sink, " fill=\"none\" stroke=\"#%06x\" stroke-width=\"%g\" stroke-linejoin=\"round\"",
              dt_line_colour(colour), width);
    if (dash != DT_SOLID)
        dt_markup(sink, " stroke-dasharray=\"%s\"", patterns[dash]);
}

double dt_round_step(double least)
{
    double power = 1e-6;
    for (int i = 0; i < 24 && 5 * power < least; i++)
        power = round(power * 1e7) / 1e6;
    return least <= power ? power : least <= 2 * power ? 2 * power : 5 * power;
}

static void draw_swatch(dt_sink *sink, const dt_legend_item *item, double x, double y)
{
    if (!item->is_line) {
        dt_draw_box(sink, x, y, SWATCH, item->colour, item->mark);
        return;
    }
    dt_markup(sink, "<path d=\"M%g %gh%d\"", x, y + SWATCH / 2.0, SWATCH);
    dt_write_stroke(sink, item->colour, 2.5, item->dash);
    dt_markup(sink, "/>");
}

/* ---- In a page, where HTML lays out the words ---- */

static void draw_layout(dt_sink *sink, const dt_figure *figure, const dt_painter *painter,
                        double room, const char *layout)
{
    dt_size size = painter->measure(painter->subject, room);
    dt_markup(sink,
              "<svg class=\"%s\" width=\"%g\" height=\"%g\" viewBox=\"0 0 %g %g\" role=\"img\" "
              "aria-label=\"%s\" " FONT ">\n",
              layout, size.width, size.height, size.width, size.height, figure->title);
    painter->paint(painter->subject, room, sink);
    dt_markup(sink, "</svg>\n");
}

static void write_page_legend(dt_sink *sink, const dt_figure *figure)
{
    dt_markup(sink, "<ul class=\"legend\">\n");
    for (size_t i = 0; i < figure->legend_count; i++) {
        dt_markup(sink, "<li><svg width=\"%d\" height=\"%d\">", SWATCH + 2, SWATCH + 2);
        draw_swatch(sink, &figure->legend[i], 1, 1);
        dt_markup(sink, "</svg><span>%s</span></li>\n", figure->legend[i].text);
    }
    dt_markup(sink, "</ul>\n");
}

static void draw_in_page(dt_sink *sink, const dt_figure *figure, const dt_painter *painter)
{
    dt_markup(sink, "<figure class=\"%s\"", painter->kind);
    if (figure->id)
        dt_markup(sink, " id=\"%s\"", figure->id);
    dt_markup(sink, "><figcaption><strong>%s</strong> %s</figcaption>\n<div class=\"scroll\">",
              figure->title, figure->note ? figure->note : "");
    draw_layout(sink, figure, painter, PAGE_ROOM, painter->has_phone_layout ? "wide" : "any");
    if (painter->has_phone_layout)
        draw_layout(sink, figure, painter, PHONE_ROOM, "narrow");
    dt_markup(sink, "</div>\n");
    if (figure->legend_count > 0)
        write_page_legend(sink, figure);
    dt_markup(sink, "</figure>\n");
}

/* ---- Alone. Each part gives the y below it, and only measures when `sink` is NULL. ---- */

/* The bytes of the next line: up to a space if there is one, and at least one character. */
static size_t line_length(dt_str text, double ems)
{
    size_t fitting = take_fitting(text, &ems);
    if (fitting == text.length)
        return fitting;
    const char *space = memrchr(text.data, ' ', fitting + 1);
    return space ? (size_t)(space - text.data) + 1 : fitting;
}

static double draw_lines(dt_sink *sink, const char *text, bool is_title, double y, double width)
{
    double size = is_title ? TITLE_SIZE : TEXT_SIZE;
    for (dt_str rest = dt_str_of(text); rest.length > 0;) {
        size_t length = line_length(rest, width / size * (is_title ? 0.92 : 1));
        if (sink) {
            dt_markup(sink, "<text y=\"%g\" font-size=\"%g\" font-weight=\"%s\">", y + size, size,
                      is_title ? "bold" : "normal");
            dt_markup_text(sink, dt_str_trim((dt_str){rest.data, length}));
            dt_markup(sink, "</text>\n");
        }
        rest = (dt_str){rest.data + length, rest.length - length};
        y += size + 5;
    }
    return y;
}

static double draw_caption(dt_sink *sink, const dt_figure *figure, double width)
{
    double y = draw_lines(sink, figure->title, true, 0, width);
    return draw_lines(sink, figure->note ? figure->note : "", false, y, width) + 10;
}

static double legend_extent(const dt_figure *figure)
{
    double widest = 0;
    for (size_t i = 0; i < figure->legend_count; i++)
        widest = fmax(widest, dt_text_extent(dt_str_of(figure->legend[i].text), TEXT_SIZE));
    return LEGEND_INDENT + widest;
}

static double draw_legend(dt_sink *sink, const dt_figure *figure, double y, double width)
{
    if (figure->legend_count == 0)
        return y;
    double pitch = legend_extent(figure) + LEGEND_GAP;
    size_t columns = DT_MAX((size_t)((width + LEGEND_GAP) / pitch), 1);
    size_t rows = (figure->legend_count + columns - 1) / columns;
    for (size_t i = 0; sink && i < figure->legend_count; i++) {
        size_t column = i / rows;
        double x = (double)column * pitch;
        double top = y + 12 + (double)(i % rows) * LEGEND_ROW;
        draw_swatch(sink, &figure->legend[i], x, top);
        dt_markup(sink, "<text x=\"%g\" y=\"%g\">", x + LEGEND_INDENT, top + 13);
        dt_write_fitted(sink, figure->legend[i].text, TEXT_SIZE, width - LEGEND_INDENT);
        dt_markup(sink, "</text>\n");
    }
    return y + 7 + (double)rows * LEGEND_ROW;
}

static void open_alone(dt_sink *sink, const dt_figure *figure, dt_size size)
{
    dt_markup(sink,
              "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" "
              "viewBox=\"0 0 %g %g\" role=\"img\" aria-label=\"%s\" " FONT,
              size.width, size.height, size.width, size.height, figure->title);
    if (figure->placement == DT_IN_NOTEBOOK)
        dt_markup(sink, " style=\"max-width:100%%;height:auto\">\n");
    else
        dt_markup(sink,
                  " color=\"#%06x\">\n<rect width=\"%g\" height=\"%g\" rx=\"6\" fill=\"#fff\"/>\n",
                  DT_INK, size.width, size.height);
}

static void draw_alone(dt_sink *sink, const dt_figure *figure, const dt_painter *painter)
{
    dt_size drawing = painter->measure(painter->subject, FILE_ROOM);
    double width =
        fmax(fmax(drawing.width, LEAST_FILE_WIDTH), fmin(legend_extent(figure), FILE_ROOM));
    double top = draw_caption(NULL, figure, width);
    double height = draw_legend(NULL, figure, top + drawing.height, width);

    open_alone(sink, figure, (dt_size){width + 2 * MARGIN, height + 2 * MARGIN});
    dt_markup(sink, "<g transform=\"translate(%d %d)\">\n", MARGIN, MARGIN);
    draw_caption(sink, figure, width);
    dt_markup(sink, "<g transform=\"translate(0 %g)\">\n", top);
    painter->paint(painter->subject, FILE_ROOM, sink);
    dt_markup(sink, "</g>\n");
    draw_legend(sink, figure, top + drawing.height, width);
    dt_markup(sink, "</g>\n</svg>\n");
}

void dt_draw_figure(dt_sink *sink, const dt_figure *figure, const dt_painter *painter)
{
    if (figure->placement == DT_IN_PAGE)
        draw_in_page(sink, figure, painter);
    else
        draw_alone(sink, figure, painter);
}
