#include "output/figure/bars.h"

#include <math.h>

enum {
    MOST_WIDTH = 860,
    TEXT_SIZE = 12,
    BAR_HEIGHT = 16,
    GAP = 8
};

typedef struct {
    const dt_bar *bars;
    size_t count;
    double name_extent;
    double text_extent;
    double most;
} bar_list;

/* Where names would leave little room for bars, each goes above its bar. */
static bool is_stacked(const bar_list *list, double width)
{
    return list->name_extent > width * 0.45;
}

static double row_height(const bar_list *list, double width)
{
    return BAR_HEIGHT + GAP + (is_stacked(list, width) ? TEXT_SIZE + 4 : 0);
}

static dt_size measure(const void *subject, double room)
{
    const bar_list *list = subject;
    double width = fmin(room, MOST_WIDTH);
    return (dt_size){width, (double)list->count * row_height(list, width) + 1};
}

static void paint(const void *subject, double room, dt_sink *sink)
{
    const bar_list *list = subject;
    double width = fmin(room, MOST_WIDTH);
    double left = is_stacked(list, width) ? 0 : list->name_extent + GAP;
    double longest = fmax(width - left - list->text_extent - GAP, 1);
    for (size_t i = 0; i < list->count; i++) {
        const dt_bar *bar = &list->bars[i];
        double top = (double)i * row_height(list, width);
        double bar_top = top + row_height(list, width) - BAR_HEIGHT - GAP;
        double length = bar->value > 0 ? fmax(bar->value / list->most * longest, 1) : 0;
        dt_markup(sink, "<text y=\"%g\">", top + TEXT_SIZE);
        dt_write_fitted(sink, bar->name, TEXT_SIZE, width);
        dt_markup(sink,
                  "</text><rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%d\" rx=\"2\" "
                  "fill=\"#%06x\"/><text x=\"%g\" y=\"%g\">%s</text>\n",
                  left, bar_top, length, BAR_HEIGHT, bar->colour, left + length + 5,
                  bar_top + TEXT_SIZE, bar->text);
    }
}

void dt_draw_bars(dt_sink *sink, const dt_figure *figure, const dt_bar *bars, size_t count)
{
    bar_list list = {.bars = bars, .count = count};
    for (size_t i = 0; i < count; i++) {
        list.name_extent =
            fmax(list.name_extent, dt_text_extent(dt_str_of(bars[i].name), TEXT_SIZE));
        list.text_extent =
            fmax(list.text_extent, dt_text_extent(dt_str_of(bars[i].text), TEXT_SIZE));
        list.most = fmax(list.most, bars[i].value);
    }
    dt_draw_figure(sink, figure, &(dt_painter){measure, paint, &list, "bars", true});
}
