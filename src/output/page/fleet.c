#include "output/page/fleet.h"

#include "analysis/ranking.h"
#include "output/figure/chart.h"
#include "output/figure/service_calendar.h"
#include "output/text/fleet.h"

enum {
    MOST_LINES = DT_DASH_COUNT,
    MOST_ROWS = 24,
    MOST_POINTS = 480,
    LEAST_BIN_SECONDS = 300
};

/* The lines of a chart. Each point is the highest deficit in its bin of time, so peaks survive. */
typedef struct {
    double x[MOST_LINES][MOST_POINTS + 3];
    double y[MOST_LINES][MOST_POINTS + 3];
    dt_phrase names[MOST_LINES];
    dt_series series[MOST_LINES];
    size_t count;
    int64_t start; /* of the first bin */
    int64_t end;
    int64_t bin;
} curves;

/* `day` gives the terminal and where its steps start. */
static void trace(curves *c, const dt_trip_ends *ends, uint32_t daytype, dt_terminal_day day,
                  dt_colour colour)
{
    double *x = c->x[c->count];
    double *y = c->y[c->count];
    dt_deficit_step step = {.next = day.first};
    bool has_step = dt_next_deficit_step(ends, daytype, &step);
    int32_t deficit = 0;
    size_t points = 0;
    for (int64_t time = c->start; time <= c->end; time += c->bin, points++) {
        int32_t highest = has_step && step.time == time ? step.deficit : deficit;
        while (has_step && step.time < time + c->bin) {
            deficit = step.deficit;
            highest = DT_MAX(highest, deficit);
            has_step = dt_next_deficit_step(ends, daytype, &step) && step.terminal == day.terminal;
        }
        x[points] = (double)time;
        y[points] = highest;
    }
    c->series[c->count] =
        (dt_series){c->names[c->count].text, x, y, points, DT_AS_STEPS, colour, (dt_dash)c->count};
    c->count++;
}

static void cover_day(curves *c, const dt_fleet_needs *needs, uint32_t daytype)
{
    for (dt_deficit_step step = {0}; dt_next_deficit_step(&needs->in_service, daytype, &step);) {
        c->start = DT_MIN(c->start, step.time);
        c->end = DT_MAX(c->end, step.time);
    }
}

/* Leaves an empty bin at either end, so that lines start and end flat. */
static void set_bins(curves *c)
{
    c->bin = ((c->end - c->start) / (MOST_POINTS * LEAST_BIN_SECONDS) + 1) * LEAST_BIN_SECONDS;
    c->start = DT_MAX(c->start / c->bin - 1, 0) * c->bin;
    c->end = DT_MIN(c->end + c->bin, c->start + (MOST_POINTS + 2) * c->bin);
}

static void draw(dt_sink *sink, const curves *c, dt_figure figure, const char *y_title)
{
    dt_legend_item legend[MOST_LINES];
    for (size_t i = 0; i < c->count; i++)
        legend[i] = dt_series_legend(&c->series[i]);
    figure.legend = legend;
    figure.legend_count = c->count;
    dt_draw_chart(sink, &figure,
                  &(dt_chart){c->series, c->count, NULL, y_title, DT_UNIT_TIME, DT_UNIT_COUNT});
}

static void draw_in_service(dt_sink *sink, const dt_fleet_needs *needs, const dt_ranked *ranked,
                            const dt_colour *colours, curves *c)
{
    size_t count = DT_MIN(needs->feed->schedules.daytype_count, MOST_LINES);
    *c = (curves){.start = INT32_MAX};
    for (size_t i = 0; i < count; i++)
        cover_day(c, needs, ranked[i].daytype);
    set_bins(c);
    for (size_t i = 0; i < count; i++) {
        uint32_t daytype = ranked[i].daytype;
        dt_say(&c->names[i], "DT%u %s: peak %u, least fleet %u", daytype,
               needs->labels[daytype].weekdays, needs->daytypes[daytype].peak_in_service,
               needs->daytypes[daytype].min_fleet);
        trace(c, &needs->in_service, daytype, (dt_terminal_day){0}, colours[daytype]);
    }
    dt_phrase note = {0};
    dt_say(&note, "The most trips under way at once in each %d minutes%s.", (int)(c->bin / 60),
           count < needs->feed->schedules.daytype_count ? ", on the DayTypes with the most dates"
                                                        : "");
    draw(sink, c,
         (dt_figure){.id = "in-service", .title = "Vehicles in service", .note = note.text},
         "Vehicles");
}

static void draw_deficits(dt_sink *sink, const dt_fleet_needs *needs, uint32_t daytype, curves *c)
{
    dt_terminal_day days[MOST_LINES];
    size_t count = dt_neediest_terminals(needs, daytype, days, MOST_LINES);
    *c = (curves){.start = INT32_MAX};
    cover_day(c, needs, daytype);
    c->end += llround(needs->layover * 60);
    set_bins(c);
    for (size_t i = 0; i < count; i++) {
        dt_say(&c->names[i], "%.*s: %d", DT_STR_ARGS(dt_terminal_name(needs, days[i].terminal)),
               days[i].peak);
        trace(c, &needs->at_terminals, daytype, days[i], dt_category_colour(i));
    }
    dt_phrase title = {0};
    dt_say(&title, "The terminals where most vehicles start on DT%u", daytype);
    dt_figure figure = {.id = "deficits",
                        .title = title.text,
                        .note = "Departures minus arrivals so far. A line's highest point is the "
                                "number of vehicles that must start the day there."};
    if (count > 0)
        draw(sink, c, figure, "Deficit");
}

static bool render(const dt_result *result, const void *context, const dt_options *options,
                   dt_sink *sink, dt_error *error)
{
    static const char *const columns[] = {"daytype",   "label",      "min_fleet", "peak_in_service",
                                          "peak_time", "num_blocks", NULL};
    (void)options;
    const dt_fleet_needs *needs = context;
    dt_markup(sink, "<p class=\"intro\">%s</p>\n", dt_fleet_assumptions(needs).text);
    if (needs->overlong_count > 0)
        dt_markup(sink, "<p class=\"intro\">%s</p>\n", dt_fleet_doubt(needs).text);
    curves *c = DT_NEW(curves, 1, error);
    dt_ranked *ranked = dt_rank_by_dates(needs->feed, error);
    dt_colour *colours = dt_daytype_colours(needs->feed, error);
    bool ok = c && ranked && colours;
    if (ok) {
        draw_in_service(sink, needs, ranked, colours, c);
        draw_deficits(sink, needs, ranked[0].daytype, c);
    }
    free(c);
    free(ranked);
    free(colours);
    return ok && dt_page_table(sink, dt_result_table(result, "fleet"), columns, MOST_ROWS, error);
}

bool dt_add_fleet_section(dt_result *result, const dt_feed *feed, const dt_options *options,
                          dt_page_section *section, dt_error *error)
{
    const dt_fleet_needs *needs = dt_find_fleet_needs(result, feed, options, error);
    *section = (dt_page_section){{"fleet", "Fleet"}, render, needs};
    return needs && dt_add_fleet_table(result, needs, error);
}
