#include "output/text/report.h"

#include "analysis/report.h"
#include "output/grid.h"

static void put_contents(dt_sink *sink, const dt_report_content *content)
{
    const dt_feed *feed = content->feed;
    dt_put_counted(sink, feed->schedules.daytype_count, "DayType");
    dt_put(sink, " on ");
    dt_put_counted(sink, feed->date_count, "date");
    dt_put_format(sink, ", %s to %s\n", dt_date_text(feed->first_date).text,
                  dt_date_text(feed->last_date).text);
}

bool dt_render_report(const dt_result *result, const void *context, const dt_options *options,
                      dt_sink *sink, dt_error *error)
{
    static const dt_grid_column columns[] = {{NULL, DT_GRID_LEFT}, {NULL, DT_GRID_FLEX}};
    (void)result;
    const dt_report_content *content = context;
    put_contents(sink, content);
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 2};
    dt_grid_text(&grid, "index.html");
    dt_grid_text(&grid, "the report; open it in a browser");
    dt_grid_text(&grid, "*.svg");
    dt_grid_text(&grid, content->similarity
                            ? "the calendar and the matrices, for print"
                            : "the calendar; there are too many DayTypes for matrices");
    dt_grid_text(&grid, "*.csv");
    dt_grid_text(&grid, "the numbers behind them");
    return dt_grid_finish(&grid, options, sink, error);
}
