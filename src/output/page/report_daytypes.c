/* The table of DayTypes, and their trips by hour. */
#include "base/number_text.h"
#include "output/figure/chart.h"
#include "output/page/report.h"

#include <stdio.h>

enum {
    MOST_ROWS = 400,
    MOST_HOURS = 48,
    SPARK_HEIGHT = 20,
    SPARK_STEP = 4
};

/* What all the small charts share, so that they can be compared. */
typedef struct {
    uint32_t first_hour;
    uint32_t hour_count;
    uint32_t most_trips;
} hour_range;

static hour_range range_of(const dt_hour_counts *hours)
{
    uint32_t first = UINT32_MAX;
    uint32_t last = 0;
    uint32_t most = 0;
    for (size_t i = 0; i < hours->list.count; i++) {
        first = DT_MIN(first, hours->list.items[i].hour);
        last = DT_MAX(last, hours->list.items[i].hour);
        most = DT_MAX(most, hours->list.items[i].trips);
    }
    return (hour_range){first, DT_MIN(last - first + 1, MOST_HOURS), most};
}

static void spread_hours(const dt_hour_counts *hours, uint32_t daytype, hour_range range,
                         double *trips)
{
    for (uint32_t i = 0; i < range.hour_count; i++)
        trips[i] = 0;
    for (size_t i = hours->start[daytype]; i < hours->start[daytype + 1]; i++)
        if (hours->list.items[i].hour - range.first_hour < range.hour_count)
            trips[hours->list.items[i].hour - range.first_hour] = hours->list.items[i].trips;
}

void dt_write_daytype_button(dt_sink *sink, const dt_report_page *page, uint32_t daytype)
{
    dt_markup(sink,
              "<button class=\"daytype\" data-daytype=\"%u\"><svg width=\"12\" height=\"12\">"
              "<rect width=\"12\" height=\"12\" rx=\"2\" fill=\"#%06x\"/></svg>DT%u</button>",
              daytype, page->colours[daytype], daytype);
}

static void write_spark(dt_sink *sink, const dt_hour_counts *hours, uint32_t daytype,
                        hour_range range)
{
    double trips[MOST_HOURS];
    spread_hours(hours, daytype, range, trips);
    dt_markup(
        sink,
        "<svg class=\"spark\" width=\"%u\" height=\"%d\" aria-hidden=\"true\"><path d=\"M0 %d",
        range.hour_count * SPARK_STEP, SPARK_HEIGHT, SPARK_HEIGHT);
    for (uint32_t i = 0; i < range.hour_count; i++)
        dt_markup(sink, "V%.1fh%d", (SPARK_HEIGHT - 0.5) * (1 - trips[i] / range.most_trips),
                  SPARK_STEP);
    dt_markup(sink, "V%dz\"/></svg>", SPARK_HEIGHT);
}

static void write_relative(dt_sink *sink, uint32_t daytype, dt_relative relative)
{
    if (relative.daytype == DT_NONE) {
        dt_put(sink, "<td>none</td><td></td>");
        return;
    }
    dt_markup(sink,
              "<td><button class=\"link\" data-from=\"%u\" data-to=\"%u\">DT%u</button></td>"
              "<td class=\"number\">%s</td>",
              relative.daytype, daytype, relative.daytype, dt_ratio_text(relative.distance).text);
}

static void write_row(dt_sink *sink, const dt_report_page *page, uint32_t daytype, hour_range range)
{
    const dt_report_content *content = page->content;
    const dt_daytype *about = &content->feed->daytypes[daytype];
    dt_put(sink, "<tr><th scope=\"row\">");
    dt_write_daytype_button(sink, page, daytype);
    dt_markup(sink,
              "</th><td class=\"label\">%s</td><td class=\"number\">%s</td><td "
              "class=\"number\">%s</td><td class=\"number\">%s</td><td>",
              content->labels[daytype].text, dt_count_text(about->date_count).text,
              dt_count_text(content->feed->schedules.sizes[daytype]).text,
              dt_hours_text(about->service_seconds).text);
    write_spark(sink, &content->hours, daytype, range);
    dt_put(sink, "</td>");
    write_relative(sink, daytype, content->relatives[daytype]);
    dt_put(sink, "</tr>\n");
}

static void write_table(dt_sink *sink, const dt_report_page *page, hour_range range)
{
    uint32_t count = page->content->feed->schedules.daytype_count;
    dt_put(
        sink,
        "<div class=\"scroll tall\"><table data-table=\"daytypes\"><thead><tr>"
        "<th data-column=\"daytype\">DayType</th><th data-column=\"label\">When it runs</th>"
        "<th class=\"number\" data-column=\"num_dates\">Dates</th>"
        "<th class=\"number\" data-column=\"num_trips\">Trips</th>"
        "<th class=\"number\" data-column=\"service_hours\">Service hours</th>"
        "<th data-column=\"hours\">Trips by hour</th><th data-column=\"nearest\">Nearest</th>"
        "<th class=\"number\" data-column=\"distance\">Exact distance</th></tr></thead><tbody>\n");
    for (uint32_t i = 0; i < count && i < MOST_ROWS; i++)
        write_row(sink, page, page->content->by_dates[i].daytype, range);
    dt_put(sink, "</tbody></table></div>\n");
    dt_page_left_out(sink, MOST_ROWS, count, "daytypes");
}

static void draw_typical_days(dt_sink *sink, const dt_report_page *page, hour_range range)
{
    static const dt_colour colours[DT_DAY_KINDS] = {DT_BLUE, DT_VERMILION, DT_GREEN};
    double times[MOST_HOURS];
    double trips[DT_DAY_KINDS][MOST_HOURS];
    char names[DT_DAY_KINDS][48];
    dt_series series[DT_DAY_KINDS];
    dt_legend_item legend[DT_DAY_KINDS];
    size_t count = 0;
    for (uint32_t i = 0; i < range.hour_count; i++)
        times[i] = (range.first_hour + i) * 3600.0;
    for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++) {
        uint32_t daytype = page->content->typical.daytype[kind];
        if (daytype == DT_NONE)
            continue;
        spread_hours(&page->content->hours, daytype, range, trips[kind]);
        (void)snprintf(names[kind], sizeof names[kind], "Typical %s (DT%u)", dt_day_kind_name(kind),
                       daytype);
        series[count] = (dt_series){names[kind], times,         trips[kind],  range.hour_count,
                                    DT_AS_LINE,  colours[kind], (dt_dash)kind};
        legend[count] = dt_series_legend(&series[count]);
        count++;
    }
    dt_figure figure = {
        DT_IN_PAGE, "typical-days", "The typical days", "Trips by hour of departure.",
        legend,     count};
    dt_draw_chart(sink, &figure,
                  &(dt_chart){series, count, NULL, NULL, DT_UNIT_TIME, DT_UNIT_COUNT});
}

void dt_write_report_daytypes(dt_sink *sink, const dt_report_page *page)
{
    hour_range range = range_of(&page->content->hours);
    dt_page_heading(
        sink, "daytypes", "The timetables",
        "Those with the most dates come first. Trips and hours are for one date. A "
        "distance is 0 when two timetables run the same trips, and 1 when they share none.");
    write_table(sink, page, range);
    draw_typical_days(sink, page, range);
}
