#include "output/page/changes.h"

#include "output/figure/map.h"

static const dt_legend_item line_looks[DT_LINE_KINDS] = {
    {"unchanged", 0xc4cbd3, NULL, true, DT_SOLID},
    {"rerouted: stops added or dropped", 0xefbb5b, NULL, true, DT_SOLID},
    {"removed pattern, or stretch left", 0xb2182b, NULL, true, DT_DASHED},
    {"added pattern, or new stretch", DT_BLUE, NULL, true, DT_SOLID}};

bool dt_draw_change_map(dt_sink *sink, dt_figure figure, const dt_change_map *map, dt_error *error)
{
    static const double widths[DT_LINE_KINDS] = {1.5, 1.5, 2.5, 2.5};
    dt_map_line *lines = DT_NEW(dt_map_line, map->lines.count, error);
    if (!lines)
        return false;
    size_t count = 0;
    for (dt_line_kind kind = 0; kind < DT_LINE_KINDS; kind++) {
        for (size_t i = 0; i < map->lines.count; i++) {
            dt_change_line line = map->lines.items[i];
            if (line.kind == kind)
                lines[count++] = (dt_map_line){map->points.items + line.first,
                                               line.count,
                                               line_looks[kind].colour,
                                               line_looks[kind].dash,
                                               widths[kind],
                                               dt_intern_get(&map->captions, line.caption).data};
        }
    }
    figure.legend = line_looks;
    figure.legend_count = DT_LINE_KINDS;
    dt_draw_map(sink, &figure, lines, count);
    if (map->left_out > 0)
        dt_markup(
            sink,
            "<p class=\"note left-out\">%s changed patterns with fewer trips are not drawn.</p>\n",
            dt_count_text((int64_t)map->left_out).text);
    free(lines);
    return true;
}
