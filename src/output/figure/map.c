#include "output/figure/map.h"

#define METRES_PER_DEGREE 111195.08

enum {
    WIDTH = 800,
    MOST_HEIGHT = 620,
    LEAST_HEIGHT = 260,
    PADDING = 36
};

/* An equirectangular projection that is true at the middle latitude. */
typedef struct {
    const dt_map_line *lines;
    size_t count;
    dt_point centre;
    double x_scale; /* pixels for a degree */
    double y_scale;
    double height;
} map;

typedef struct {
    dt_point anchor; /* the first known point */
    dt_point least;  /* longitudes count from the anchor */
    dt_point most;
} bounds;

static void include(bounds *box, dt_point point)
{
    if (!dt_point_is_known(point))
        return;
    if (!dt_point_is_known(box->anchor))
        *box = (bounds){point, {point.lat, 0}, {point.lat, 0}};
    double east = remainder(point.lon - box->anchor.lon, 360);
    box->least = (dt_point){fmin(box->least.lat, point.lat), fmin(box->least.lon, east)};
    box->most = (dt_point){fmax(box->most.lat, point.lat), fmax(box->most.lon, east)};
}

static map fit(const dt_map_line *lines, size_t count)
{
    bounds box = {.anchor = DT_NO_POINT};
    for (size_t i = 0; i < count; i++)
        for (size_t p = 0; p < lines[i].point_count; p++)
            include(&box, lines[i].points[p]);
    dt_point centre = {(box.least.lat + box.most.lat) / 2,
                       box.anchor.lon + (box.least.lon + box.most.lon) / 2};
    /* Rounded, so that the last bit of a C library's cosine cannot reach the output. */
    double squeeze = fmax(round(cos(centre.lat * M_PI / 180) * 1e4) / 1e4, 0.01);
    double across = fmax((box.most.lon - box.least.lon) * squeeze, 0.002);
    double down = fmax(box.most.lat - box.least.lat, 0.002);
    double scale = fmin((WIDTH - 2 * PADDING) / across, (MOST_HEIGHT - 2 * PADDING) / down);
    double height = fmax(ceil(down * scale) + 2 * PADDING, LEAST_HEIGHT);
    return (map){lines, count, centre, scale * squeeze, scale, height};
}

/* Steps are whole half pixels, so that they are short to write and add up exactly. */
static void trace(dt_sink *sink, const map *view, const dt_map_line *line)
{
    double x = NAN;
    double y = NAN;
    for (size_t i = 0; i < line->point_count; i++) {
        dt_point point = line->points[i];
        if (!dt_point_is_known(point))
            continue;
        double east = remainder(point.lon - view->centre.lon, 360) * view->x_scale;
        double next_x = round(WIDTH + 2 * east) / 2;
        double next_y =
            round(view->height + 2 * (view->centre.lat - point.lat) * view->y_scale) / 2;
        if (isnan(x))
            dt_markup(sink, "M%g %gl0 0", next_x, next_y);
        else if (fabs(next_x - x) > 1 || fabs(next_y - y) > 1)
            dt_markup(sink, " %g %g", next_x - x, next_y - y);
        else
            continue;
        x = next_x;
        y = next_y;
    }
}

static void draw_line(dt_sink *sink, const map *view, const dt_map_line *line)
{
    dt_markup(sink, "<path d=\"");
    trace(sink, view, line);
    dt_markup(sink, "\" stroke-linecap=\"%s\"", line->dash == DT_SOLID ? "round" : "butt");
    dt_write_stroke(sink, line->colour, line->width, line->dash);
    dt_markup(sink, ">");
    if (line->tip)
        dt_markup(sink, "<title>%s</title>", line->tip);
    dt_markup(sink, "</path>\n");
}

static void draw_scale_bar(dt_sink *sink, const map *view)
{
    double metres_per_pixel = METRES_PER_DEGREE / view->y_scale;
    double metres = dt_round_step(60 * metres_per_pixel);
    dt_markup(sink,
              "<path d=\"M14 %gv5h%g v-5\" fill=\"none\" stroke=\"#%06x\"/>"
              "<text x=\"%g\" y=\"%g\" fill=\"#%06x\">%g %s</text>\n",
              view->height - 18, metres / metres_per_pixel, DT_INK, 20 + metres / metres_per_pixel,
              view->height - 12, DT_INK, metres < 1000 ? metres : metres / 1000,
              metres < 1000 ? "m" : "km");
}

static dt_size measure(const void *subject, double room)
{
    (void)room;
    return (dt_size){WIDTH, ((const map *)subject)->height};
}

static void paint(const void *subject, double room, dt_sink *sink)
{
    (void)room;
    const map *view = subject;
    dt_markup(sink, "<rect width=\"%d\" height=\"%g\" rx=\"6\" fill=\"#f6f8fa\"/>\n", WIDTH,
              view->height);
    for (size_t i = 0; i < view->count; i++)
        draw_line(sink, view, &view->lines[i]);
    if (isnan(view->centre.lon))
        dt_markup(sink, "<text x=\"14\" y=\"24\" fill=\"#%06x\">No positions to draw</text>\n",
                  DT_INK);
    else
        draw_scale_bar(sink, view);
}

void dt_draw_map(dt_sink *sink, const dt_figure *figure, const dt_map_line *lines, size_t count)
{
    map view = fit(lines, count);
    dt_draw_figure(sink, figure, &(dt_painter){measure, paint, &view, "map", false});
}
