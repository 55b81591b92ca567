#include "output/figure/demand.h"

#include "analysis/phrase.h"
#include "output/figure/chart.h"
#include "output/figure/service_calendar.h"

enum {
    /* Of the shapes of a dot, the last is kept for unusual dates. */
    UNUSUAL_SHAPE = DT_DASH_COUNT - 1,
    MOST_COLOURED = 6,
    OTHER_SERIES = MOST_COLOURED,
    UNUSUAL_SERIES,
    SERIES_COUNT,
    /* Ten years; more dots would only hide one another. */
    MOST_DOTS = 3660
};

typedef struct {
    const dt_demand_study *study;
    const dt_ranked *ranked;
    size_t first; /* the first of the study's dates that is shown */
    bool *is_unusual;
    double x[MOST_DOTS];
    double y[MOST_DOTS];
    size_t dot_count;
    dt_phrase names[SERIES_COUNT];
    dt_series series[SERIES_COUNT];
    dt_legend_item legend[SERIES_COUNT];
    size_t series_count;
} dots;

static size_t series_of(const dots *d, size_t index)
{
    uint32_t daytype = d->study->dates.items[index].daytype;
    size_t rank = 0;
    while (rank < MOST_COLOURED && d->ranked[rank].daytype != daytype)
        rank++;
    return d->is_unusual[index] ? UNUSUAL_SERIES : rank;
}

static void add_series(dots *d, size_t which, const dt_colour *colours)
{
    size_t start = d->dot_count;
    for (size_t i = d->first; i < d->study->dates.count; i++) {
        const dt_demand_date *date = &d->study->dates.items[i];
        if (date->status == DT_DATE_USED && series_of(d, i) == which) {
            d->x[d->dot_count] = date->date;
            d->y[d->dot_count++] = date->boardings;
        }
    }
    if (d->dot_count == start)
        return;
    dt_series series = {d->names[which].text,
                        d->x + start,
                        d->y + start,
                        d->dot_count - start,
                        DT_AS_DOTS,
                        DT_GREY,
                        (dt_dash)(which % UNUSUAL_SHAPE)};
    if (which == UNUSUAL_SERIES) {
        dt_say(&d->names[which], "Unusual for its DayType");
        series.colour = DT_INK;
        series.dash = (dt_dash)UNUSUAL_SHAPE;
    } else if (which == OTHER_SERIES) {
        dt_say(&d->names[which], "Other DayTypes");
    } else {
        uint32_t daytype = d->ranked[which].daytype;
        dt_say(&d->names[which], "DT%u %s", daytype, d->study->labels[daytype].weekdays);
        series.colour = colours[daytype];
    }
    d->legend[d->series_count] = dt_series_legend(&series);
    d->series[d->series_count++] = series;
}

static void draw_dots(dt_sink *sink, dots *d, const dt_colour *colours)
{
    const dt_demand_study *study = d->study;
    for (size_t i = 0; i < study->unusual.count; i++)
        d->is_unusual[study->unusual.items[i].date - study->dates.items] = true;
    d->first = study->dates.count;
    for (size_t shown = 0; d->first > 0 && shown < MOST_DOTS;)
        shown += study->dates.items[--d->first].status == DT_DATE_USED;
    for (size_t which = 0; which < SERIES_COUNT; which++)
        add_series(d, which, colours);
    dt_figure figure = {.id = "daily-boardings",
                        .title = "Daily boardings by DayType",
                        .note = study->used_count > MOST_DOTS ? "The latest ten years of counts."
                                                              : NULL,
                        .legend = d->legend,
                        .legend_count = d->series_count};
    dt_chart chart = {d->series, d->series_count, NULL, "Boardings", DT_UNIT_DATE, DT_UNIT_COUNT};
    dt_draw_chart(sink, &figure, &chart);
}

bool dt_draw_daily_boardings(dt_sink *sink, const dt_demand_study *study, const dt_ranked *ranked,
                             dt_error *error)
{
    dots *d = DT_NEW(dots, 1, error);
    bool *is_unusual = DT_NEW(bool, study->dates.count, error);
    dt_colour *colours = dt_daytype_colours(study->feed, error);
    bool ok = d && is_unusual && colours;
    if (ok) {
        d->study = study;
        d->ranked = ranked;
        d->is_unusual = is_unusual;
        draw_dots(sink, d, colours);
    }
    free(d);
    free(is_unusual);
    free(colours);
    return ok;
}

void dt_draw_hourly_shares(dt_sink *sink, const dt_demand_study *study, uint32_t daytype)
{
    double x[DT_DAY_HOURS];
    double demand[DT_DAY_HOURS];
    double supply[DT_DAY_HOURS];
    for (int hour = 0; hour < DT_DAY_HOURS; hour++) {
        x[hour] = (hour + 0.5) * DT_HOUR;
        demand[hour] = supply[hour] = NAN;
    }
    bool has_hours = false;
    for (size_t i = 0; i < study->shares[DT_BY_HOUR].count; i++) {
        const dt_share *share = &study->shares[DT_BY_HOUR].items[i];
        if (share->daytype == daytype) {
            demand[share->hour] = share->demand_share;
            supply[share->hour] = share->supply_share;
            has_hours = true;
        }
    }
    dt_series series[] = {
        {"Share of service hours", x, supply, DT_DAY_HOURS, DT_AS_COLUMNS, DT_SKY, DT_SOLID},
        {"Share of boardings", x, demand, DT_DAY_HOURS, DT_AS_LINE, DT_VERMILION, DT_SOLID}};
    dt_legend_item legend[] = {dt_series_legend(&series[0]), dt_series_legend(&series[1])};
    dt_phrase title = {0};
    dt_say(&title, "Demand against supply on DT%u", daytype);
    dt_figure figure = {.title = title.text,
                        .note = study->labels[daytype].text,
                        .legend = legend,
                        .legend_count = DT_COUNT(legend)};
    if (has_hours)
        dt_draw_chart(
            sink, &figure,
            &(dt_chart){series, DT_COUNT(series), NULL, NULL, DT_UNIT_TIME, DT_UNIT_SHARE});
}
