#include "output/page/changes.h"

enum {
    YEAR = 366,
    MOST_SERIES = DT_RELEASES * DT_DAY_KINDS
};

/* Fills the series from `x` and `y` on, keeping only the dates on which the value steps. */
static dt_series trace_trips(const dt_trip_source *source, dt_day_kind kind, dt_period period,
                             double *x, double *y)
{
    size_t count = 0;
    for (dt_day day = period.first; day <= period.last; day++) {
        if (dt_day_kind_of(dt_weekday(day)) != kind)
            continue;
        double trips = source->trips_on(source->context, day);
        if (count == 0 || (isnan(trips) ? !isnan(y[count - 1]) : trips != y[count - 1])) {
            x[count] = day;
            y[count++] = trips;
        }
    }
    x[count] = period.last + 1;
    y[count++] = NAN;
    return (dt_series){NULL, x, y, count, DT_AS_STEPS, dt_category_colour(kind), source->dash};
}

bool dt_draw_trip_timeline(dt_sink *sink, dt_figure figure, dt_period period, dt_day last_start,
                           const dt_trip_source *sources, size_t count, dt_error *error)
{
    period.last = DT_MIN(DT_MIN(period.last, DT_LAST_DAY - 1), last_start + 2 * YEAR);
    period.first = DT_MAX(period.first, period.last - 30 * YEAR);
    size_t room = (size_t)(period.last - period.first) + 2;
    double *values = DT_NEW(double, 2 * room * MOST_SERIES, error);
    if (!values)
        return false;
    dt_series series[MOST_SERIES];
    dt_legend_item legend[MOST_SERIES];
    dt_phrase names[MOST_SERIES] = {0};
    for (size_t i = 0; i < count * DT_DAY_KINDS; i++) {
        const dt_trip_source *source = &sources[i / DT_DAY_KINDS];
        dt_day_kind kind = (dt_day_kind)(i % DT_DAY_KINDS);
        series[i] =
            trace_trips(source, kind, period, values + 2 * i * room, values + (2 * i + 1) * room);
        dt_say(&names[i], "%ss%s", dt_day_kind_title(kind), source->name);
        series[i].name = names[i].text;
        legend[i] = dt_series_legend(&series[i]);
    }
    figure.legend = legend;
    figure.legend_count = count * DT_DAY_KINDS;
    dt_draw_chart(
        sink, &figure,
        &(dt_chart){series, figure.legend_count, NULL, "Trips", DT_UNIT_DATE, DT_UNIT_COUNT});
    free(values);
    return true;
}
