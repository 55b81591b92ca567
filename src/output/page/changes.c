#include "output/page/changes.h"

void dt_page_opening(dt_sink *sink, const dt_opening *opening)
{
    dt_markup(sink, "<div id=\"opening\">\n<p class=\"lead\"><strong>%s</strong></p>\n",
              opening->sentences[0].text);
    for (size_t i = 1; i < opening->count; i++)
        dt_markup(sink, "<p>%s</p>\n", opening->sentences[i].text);
    dt_markup(sink, "</div>\n");
}

static const char *class_of(dt_grid_column column)
{
    return column.layout == DT_GRID_RIGHT ? "number" : "fixed";
}

bool dt_page_grid(dt_sink *sink, const char *id, dt_grid grid, size_t left_out, dt_error *error)
{
    bool ok = !grid.failed || dt_fail_memory(error);
    dt_markup(sink, "<div class=\"scroll\"><table id=\"%s\">\n<thead><tr>", id);
    for (size_t i = 0; i < grid.column_count; i++)
        dt_markup(sink, "<th scope=\"col\" class=\"%s\">%s</th>", class_of(grid.columns[i]),
                  grid.columns[i].title);
    dt_markup(sink, "</tr></thead>\n<tbody>\n");
    for (size_t i = 0, column = 0; ok && i < grid.cells.count; i++) {
        dt_grid_cell cell = grid.cells.items[i];
        dt_put(sink, column == 0 ? "<tr>" : "");
        dt_markup(sink, "<td class=\"%s\">%.*s</td>", class_of(grid.columns[column]),
                  (int)cell.length, cell.length > 0 ? grid.text.items + cell.start : "");
        column = column + 1 < grid.column_count ? column + 1 : 0;
        dt_put(sink, column == 0 ? "</tr>\n" : "");
    }
    dt_markup(sink, "</tbody></table></div>\n");
    if (left_out > 0)
        dt_markup(sink, "<p class=\"note left-out\">%s more are in the CSV files.</p>\n",
                  dt_count_text((int64_t)left_out).text);
    dt_grid_free(&grid);
    return ok;
}
