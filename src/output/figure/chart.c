#include "output/figure/chart.h"

#include <math.h>

enum {
    TICK_SIZE = 11,
    TITLE_ROOM = 20,
    RIGHT_MARGIN = 28
};

/* What does not depend on the width. */
typedef struct {
    const dt_chart *chart;
    double least_x, most_x, least_y, most_y;
    double column_room; /* the least distance between two columns, along x */
    size_t column_series;
} extent;

typedef struct {
    dt_axis x, y;
    double left, right, top, bottom;
} plot;

static void include(extent *data, const dt_series *series)
{
    for (size_t i = 0; i < series->count; i++) {
        data->least_x = fmin(data->least_x, series->x[i]);
        data->most_x = fmax(data->most_x, series->x[i]);
        data->least_y = fmin(data->least_y, series->y[i]);
        data->most_y = fmax(data->most_y, series->y[i]);
        if (series->style == DT_AS_COLUMNS && i > 0 && series->x[i] > series->x[i - 1])
            data->column_room = fmin(data->column_room, series->x[i] - series->x[i - 1]);
    }
    data->column_series += series->style == DT_AS_COLUMNS;
}

static extent extent_of(const dt_chart *chart)
{
    extent data = {.chart = chart, .least_x = NAN, .most_x = NAN, .column_room = NAN};
    for (size_t i = 0; i < chart->series_count; i++)
        include(&data, &chart->series[i]);
    if (isnan(data.least_x))
        data.least_x = data.most_x = 0;
    if (isnan(data.column_room))
        data.column_room = chart->x_unit == DT_UNIT_TIME ? 3600 : 1;
    if (data.column_series > 0) {
        data.least_x -= data.column_room / 2;
        data.most_x += data.column_room / 2;
    }
    return data;
}

static dt_size measure(const void *subject, double room)
{
    (void)subject;
    return (dt_size){room, room < 500 ? 230 : 290};
}

static plot lay_out(const extent *data, double room)
{
    const dt_chart *chart = data->chart;
    plot area = {.y = dt_axis_over(data->least_y, data->most_y, chart->y_unit, 5, true),
                 .right = room - RIGHT_MARGIN,
                 .top = 8 + (chart->y_title ? TITLE_ROOM : 0),
                 .bottom = measure(data, room).height - 22 - (chart->x_title ? TITLE_ROOM : 0),
                 .left = RIGHT_MARGIN};
    for (size_t i = 0; i < area.y.tick_count; i++)
        area.left = fmax(area.left, dt_text_extent(dt_str_of(area.y.ticks[i].text), TICK_SIZE) + 8);
    int steps = (int)fmin((area.right - area.left) / 64, 12);
    area.x = dt_axis_over(data->least_x, data->most_x, chart->x_unit, steps, false);
    return area;
}

static double x_at(const plot *area, double x)
{
    return area->left +
           (x - area->x.least) / (area->x.most - area->x.least) * (area->right - area->left);
}

static double y_at(const plot *area, double y)
{
    return area->bottom -
           (y - area->y.least) / (area->y.most - area->y.least) * (area->bottom - area->top);
}

static void draw_axes(dt_sink *sink, const dt_chart *chart, const plot *area)
{
    dt_markup(sink, "<g font-size=\"%d\">\n", TICK_SIZE);
    for (size_t i = 0; i < area->y.tick_count; i++) {
        const dt_tick *tick = &area->y.ticks[i];
        dt_markup(sink,
                  "<path d=\"M%g %.0f.5H%g\" stroke=\"currentColor\" opacity=\"%g\"/>"
                  "<text x=\"%g\" y=\"%g\" text-anchor=\"end\">%s</text>\n",
                  area->left, y_at(area, tick->value), area->right, tick->value == 0 ? 0.7 : 0.12,
                  area->left - 6, y_at(area, tick->value) + 4, tick->text);
    }
    for (size_t i = 0; i < area->x.tick_count; i++) {
        double x = x_at(area, area->x.ticks[i].value);
        dt_markup(sink,
                  "<path d=\"M%g %gv5\" stroke=\"currentColor\"/>"
                  "<text x=\"%g\" y=\"%g\" text-anchor=\"middle\">%s</text>\n",
                  x, area->bottom, x, area->bottom + 17, area->x.ticks[i].text);
    }
    dt_markup(sink, "</g>\n");
    if (chart->y_title)
        dt_markup(sink, "<text y=\"13\">%s</text>\n", chart->y_title);
    if (chart->x_title)
        dt_markup(sink, "<text x=\"%g\" y=\"%g\" text-anchor=\"middle\">%s</text>\n",
                  (area->left + area->right) / 2, area->bottom + 37, chart->x_title);
}

static void trace_line(dt_sink *sink, const plot *area, const dt_series *series)
{
    for (size_t i = 0; i < series->count; i++) {
        bool continues = i > 0 && !isnan(series->y[i - 1]);
        double x = x_at(area, series->x[i]);
        double y = y_at(area, series->y[i]);
        if (continues && series->style == DT_AS_STEPS)
            dt_markup(sink, "H%.1f", x);
        if (isnan(y))
            continue;
        if (!continues)
            dt_markup(sink, "M%.1f %.1fm-1 0h2m-1 0", x, y); /* shows a lone point too */
        else if (series->style == DT_AS_STEPS)
            dt_markup(sink, "V%.1f", y);
        else
            dt_markup(sink, "L%.1f %.1f", x, y);
    }
}

static void trace_dots(dt_sink *sink, const plot *area, const dt_series *series)
{
    static const char *const shapes[DT_DASH_COUNT] = {
        "m-3 0a3 3 0 106 0 3 3 0 10-6 0", "m-3-3h6v6h-6z", "m0-4 4 7h-8z", "m0-4 4 4-4 4-4-4z"};
    for (size_t i = 0; i < series->count; i++)
        if (!isnan(series->y[i]))
            dt_markup(sink, "M%.1f %.1f%s", x_at(area, series->x[i]), y_at(area, series->y[i]),
                      shapes[series->dash]);
}

static void trace_columns(dt_sink *sink, const extent *data, const plot *area,
                          const dt_series *series, size_t place)
{
    double group = fmin((x_at(area, data->column_room) - x_at(area, 0)) * 0.84, 90);
    double width = group / (double)data->column_series;
    for (size_t i = 0; i < series->count; i++)
        if (!isnan(series->y[i]))
            dt_markup(sink, "M%g %gV%gh%gV%gz",
                      x_at(area, series->x[i]) - group / 2 + (double)place * width, y_at(area, 0),
                      y_at(area, series->y[i]), fmax(width, 0.5), y_at(area, 0));
}

static void draw_series(dt_sink *sink, const extent *data, const plot *area,
                        const dt_series *series, size_t place)
{
    dt_markup(sink, "<path class=\"series\" d=\"");
    if (series->style == DT_AS_COLUMNS)
        trace_columns(sink, data, area, series, place);
    else if (series->style == DT_AS_DOTS)
        trace_dots(sink, area, series);
    else
        trace_line(sink, area, series);
    dt_markup(sink, "\"");
    if (series->style == DT_AS_COLUMNS || series->style == DT_AS_DOTS)
        dt_markup(sink, " fill=\"#%06x\"", series->colour);
    else
        dt_write_stroke(sink, series->colour, 2, series->dash);
    dt_markup(sink, "><title>%s</title></path>\n", series->name ? series->name : "");
}

static void paint(const void *subject, double room, dt_sink *sink)
{
    const extent *data = subject;
    plot area = lay_out(data, room);
    draw_axes(sink, data->chart, &area);
    size_t place = 0;
    for (size_t i = 0; i < data->chart->series_count; i++) {
        draw_series(sink, data, &area, &data->chart->series[i], place);
        place += data->chart->series[i].style == DT_AS_COLUMNS;
    }
}

void dt_draw_chart(dt_sink *sink, const dt_figure *figure, const dt_chart *chart)
{
    extent data = extent_of(chart);
    dt_draw_figure(sink, figure, &(dt_painter){measure, paint, &data, "chart", true});
}

dt_legend_item dt_series_legend(const dt_series *series)
{
    static const char *const shapes[DT_DASH_COUNT] = {"●", "■", "▲", "◆"};
    return (dt_legend_item){.text = series->name ? series->name : "",
                            .colour = series->colour,
                            .mark = series->style == DT_AS_DOTS ? shapes[series->dash] : NULL,
                            .is_line = series->style == DT_AS_LINE || series->style == DT_AS_STEPS,
                            .dash = series->dash};
}
