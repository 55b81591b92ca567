/* A holiday would be a spike on its line, so a short run of dates is drawn as marks instead. */
#include "output/page/changes.h"

enum {
    YEAR = 366,
    MOST_LINES = DT_RELEASES * DT_DAY_KINDS
};

typedef struct {
    double *x;
    double *y;
    size_t count;
} points;

typedef struct {
    points dates; /* all of one kind */
    points line;
    points marks;
} trace;

static points points_at(double *values, size_t room)
{
    points list = {0};
    list.x = values;
    list.y = values + room;
    return list;
}

static void add_point(points *list, double x, double y)
{
    list->x[list->count] = x;
    list->y[list->count++] = y;
}

static void add_run(trace *drawn, size_t first, size_t end, dt_day_kind kind)
{
    const points *dates = &drawn->dates;
    if (isnan(dates->y[first])) {
        if (first > 0 && !isnan(dates->y[first - 1]))
            add_point(&drawn->line, dates->x[first - 1] + 1, NAN);
    } else if (end - first >= dt_days_in_week(kind) + (kind != DT_KIND_WEEKDAY)) {
        add_point(&drawn->line, dates->x[first], dates->y[first]);
    } else if (drawn->line.count == 0 || drawn->line.y[drawn->line.count - 1] != dates->y[first]) {
        for (size_t i = first; i < end; i++)
            add_point(&drawn->marks, dates->x[i], dates->y[i]);
    }
}

/* `values` has six times `room`, which is more than the period has dates. */
static trace trace_trips(const dt_trip_source *source, dt_day_kind kind, dt_period period,
                         double *values, size_t room)
{
    trace drawn = {points_at(values, room), points_at(values + 2 * room, room),
                   points_at(values + 4 * room, room)};
    points *dates = &drawn.dates;
    for (dt_day day = period.first; day <= period.last; day++)
        if (dt_day_kind_of(dt_weekday(day)) == kind)
            add_point(dates, day, source->trips_on(source->context, day));
    add_point(dates, period.last, NAN);
    for (size_t first = 0, end = 1; first < dates->count; first = end++) {
        while (end < dates->count && dates->y[end] == dates->y[first])
            end++;
        add_run(&drawn, first, end, kind);
    }
    return drawn;
}

bool dt_draw_trip_timeline(dt_sink *sink, dt_figure figure, dt_period period, dt_day last_start,
                           const dt_trip_source *sources, size_t count, dt_error *error)
{
    period.last = DT_MIN(DT_MIN(period.last, DT_LAST_DAY - 1), last_start + 2 * YEAR);
    period.first = DT_MAX(DT_MIN(period.first, period.last), period.last - 30 * YEAR);
    size_t room = (size_t)(period.last - period.first) + 2;
    double *values = DT_NEW(double, 6 * room * MOST_LINES, error);
    if (!values)
        return false;
    dt_series series[2 * MOST_LINES];
    dt_legend_item legend[MOST_LINES];
    dt_phrase names[MOST_LINES] = {0};
    size_t lines = count * DT_DAY_KINDS;
    for (size_t i = 0; i < lines; i++) {
        const dt_trip_source *source = &sources[i / DT_DAY_KINDS];
        dt_day_kind kind = (dt_day_kind)(i % DT_DAY_KINDS);
        dt_dash dash = count == 1 ? (dt_dash)kind : source == sources ? DT_DASHED : DT_SOLID;
        trace drawn = trace_trips(source, kind, period, values + 6 * room * i, room);
        dt_say(&names[i], "%ss%s", dt_day_kind_title(kind), source->name);
        series[i] = (dt_series){names[i].text, drawn.line.x,
                                drawn.line.y,  drawn.line.count,
                                DT_AS_STEPS,   dt_category_colour(kind),
                                dash};
        series[lines + i] =
            (dt_series){names[i].text, drawn.marks.x,    drawn.marks.y, drawn.marks.count,
                        DT_AS_DOTS,    series[i].colour, dash};
        legend[i] = dt_series_legend(&series[i]);
    }
    figure.legend = legend;
    figure.legend_count = lines;
    dt_draw_chart(sink, &figure,
                  &(dt_chart){series, 2 * lines, NULL, "Trips", DT_UNIT_DATE, DT_UNIT_COUNT});
    free(values);
    return true;
}
