#include "output/page/survey.h"

#include "output/figure/bars.h"
#include "output/figure/chart.h"
#include "output/survey/layout.h"

/* Dark enough for small marks and thin lines. */
static const dt_colour colours[] = {DT_BLUE,      DT_ORANGE, DT_GREEN, DT_PURPLE,
                                    DT_VERMILION, DT_SKY,    DT_INK,   DT_GREY};

enum {
    MOST_SERIES = DT_COUNT(colours)
};

static dt_value cell(const dt_table *table, size_t row, const char *column)
{
    return dt_table_row(table, row)[dt_table_find_column(table, column)];
}

static const char *group_of(const dt_table *table, size_t row)
{
    return dt_survey_cell(DT_SHOW_GROUP, cell(table, row, "group"), NULL).data;
}

void dt_draw_daytype_counts(dt_sink *sink, const dt_table *agencies)
{
    static const struct {
        const char *name;
        int64_t most;
    } bins[] = {{"1 DayType", 1}, {"2", 2},         {"3", 3},         {"4 or 5", 5},
                {"6 to 10", 10},  {"11 to 20", 20}, {"21 to 50", 50}, {"over 50", INT64_MAX}};
    int64_t counts[DT_COUNT(bins)] = {0};
    for (size_t row = 0; row < dt_table_row_count(agencies); row++) {
        size_t bin = 0;
        while (cell(agencies, row, "daytypes").integer > bins[bin].most)
            bin++;
        counts[bin]++;
    }
    dt_number_text texts[DT_COUNT(bins)];
    dt_bar bars[DT_COUNT(bins)];
    for (size_t i = 0; i < DT_COUNT(bins); i++) {
        texts[i] = dt_count_text(counts[i]);
        bars[i] = (dt_bar){bins[i].name, (double)counts[i], texts[i].text, DT_BLUE};
    }
    const dt_figure figure = {.id = "daytype-counts", .title = "Feeds by their number of DayTypes"};
    dt_draw_bars(sink, &figure, bars, DT_COUNT(bars));
}

static dt_series start_series(size_t index, const char *name, const double *x, const double *y,
                              dt_series_style style)
{
    return (dt_series){.name = name,
                       .x = x,
                       .y = y,
                       .style = style,
                       .colour = colours[index % MOST_SERIES],
                       .dash = (dt_dash)(index % DT_DASH_COUNT)};
}

static void draw_with_legend(dt_sink *sink, dt_figure figure, const dt_chart *chart)
{
    dt_legend_item legend[MOST_SERIES];
    for (size_t i = 0; i < chart->series_count; i++)
        legend[i] = dt_series_legend(&chart->series[i]);
    figure.legend = legend;
    figure.legend_count = chart->series_count > 1 ? chart->series_count : 0;
    if (chart->series_count > 0)
        dt_draw_chart(sink, &figure, chart);
}

/* A series for each group, or one for all where there are too many to tell apart. */
static size_t gather_ranges(const dt_table *agencies, double *x, double *y, dt_series *series)
{
    size_t groups = 0;
    size_t points = 0;
    const char *group = NULL;
    for (size_t row = 0; row < dt_table_row_count(agencies); row++) {
        if (!group || strcmp(group, group_of(agencies, row)) != 0) {
            group = group_of(agencies, row);
            if (groups++ < MOST_SERIES)
                series[groups - 1] =
                    start_series(groups - 1, group, x + points, y + points, DT_AS_DOTS);
        }
        if (cell(agencies, row, "d_min").is_null)
            continue;
        series[DT_MIN(groups, MOST_SERIES) - 1].count++;
        x[points] = cell(agencies, row, "d_min").real;
        y[points++] = cell(agencies, row, "d_max").real;
    }
    if (points == 0 || groups <= MOST_SERIES)
        return points > 0 ? groups : 0;
    series[0].name = NULL;
    series[0].count = points;
    return 1;
}

bool dt_draw_distance_ranges(dt_sink *sink, const dt_table *agencies, dt_error *error)
{
    size_t rows = (size_t)dt_table_row_count(agencies);
    double *values = DT_NEW(double, 2 * rows, error);
    if (!values)
        return false;
    dt_series series[MOST_SERIES];
    const dt_chart chart = {series,
                            gather_ranges(agencies, values, values + rows, series),
                            "Distance between the two most alike (d min)",
                            "Between the two least alike (d max)",
                            DT_UNIT_NUMBER,
                            DT_UNIT_NUMBER};
    const dt_figure figure = {
        .id = "distance-ranges",
        .title = "How far apart a feed's DayTypes lie",
        .note = "A mark for each feed. Those on the left have two DayTypes that are nearly the "
                "same; those at 1 on top have two with no trip in common."};
    draw_with_legend(sink, figure, &chart);
    free(values);
    return true;
}

void dt_draw_lasting_disjointness(dt_sink *sink, const dt_table *disjoint)
{
    static const double minutes[] = {0, 1, 3, 5};
    static const char *const columns[] = {"disjoint_share_1", "disjoint_share_3",
                                          "disjoint_share_5"};
    double shares[MOST_SERIES][DT_COUNT(minutes)];
    dt_series series[MOST_SERIES];
    dt_chart chart = {series,       0, "Tolerance (minutes)", "Pairs still disjoint", DT_UNIT_COUNT,
                      DT_UNIT_SHARE};
    for (size_t row = 0; row < dt_table_row_count(disjoint); row++) {
        if (cell(disjoint, row, "num_pairs").integer == 0)
            continue;
        if (chart.series_count == MOST_SERIES)
            return; /* the table says it better than a tangle of lines */
        size_t index = chart.series_count++;
        shares[index][0] = 1;
        for (size_t i = 0; i < DT_COUNT(columns); i++)
            shares[index][i + 1] = cell(disjoint, row, columns[i]).real;
        series[index] =
            start_series(row, group_of(disjoint, row), minutes, shares[index], DT_AS_LINE);
        series[index].count = DT_COUNT(minutes);
    }
    const dt_figure figure = {
        .id = "lasting-disjointness",
        .title = "Do disjoint DayTypes stay so when trips may shift?",
        .note =
            "A line that falls steeply shows timetables that differ partly by small retimings."};
    draw_with_legend(sink, figure, &chart);
}
