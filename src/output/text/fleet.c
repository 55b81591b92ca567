#include "output/text/fleet.h"

#include "output/grid.h"

enum {
    MOST_DAYTYPES = 30,
    MOST_TERMINALS = 5
};

dt_phrase dt_fleet_assumptions(const dt_fleet_needs *needs)
{
    dt_phrase note = {0};
    dt_say(&note, "The least fleet assumes that any vehicle can run any trip, ");
    if (needs->layover > 0)
        dt_say(&note, "waits at least %s min between trips, ", dt_plain_text(needs->layover).text);
    else
        dt_say(&note, "may leave the second it arrives, ");
    dt_say(&note, "and never runs empty between terminals. ");
    if (needs->radius > 0)
        dt_say(&note, "End stops in one station or within %s m of one another are one terminal. ",
               dt_plain_text(needs->radius).text);
    else
        dt_say(&note, "Each end stop is a terminal of its own. ");
    dt_say(&note, "Each day stands alone, with no spares. Empty runs can lower the figure, but not "
                  "below the peak in service.");
    return note;
}

dt_phrase dt_fleet_doubt(const dt_fleet_needs *needs)
{
    dt_phrase note = {0};
    if (needs->overlong_count == 0)
        return note;
    dt_say(&note, "These figures may be far too high. The feed has ");
    dt_say_counted(&note, needs->overlong_count, "trip");
    dt_say(&note, " of 2 hours or more lasting as long as the window in frequencies.txt, so that "
                  "every run needs a vehicle of its own. Check the times in stop_times.txt.");
    return note;
}

static void add_time(dt_grid *grid, int32_t time)
{
    dt_grid_text(grid, time == DT_NO_TIME ? "-" : dt_time_text(time).text);
}

/* Returns whether the count of blocks leaves some trips out. */
static bool add_daytype(dt_grid *grid, const dt_fleet_needs *needs, uint32_t daytype)
{
    const dt_daytype_fleet *fleet = &needs->daytypes[daytype];
    bool is_partial = fleet->block_count > 0 && fleet->unblocked_count > 0;
    dt_grid_format(grid, "DT%u", daytype);
    dt_grid_count(grid, needs->feed->schedules.sizes[daytype]);
    dt_grid_count(grid, fleet->min_fleet);
    dt_grid_style(grid, DT_STYLE_BOLD);
    dt_grid_count(grid, fleet->peak_in_service);
    add_time(grid, fleet->peak_time);
    dt_grid_format(grid, "%s%s", fleet->block_count ? dt_count_text(fleet->block_count).text : "-",
                   is_partial ? "+" : "");
    dt_grid_text(grid, needs->labels[daytype].text);
    return is_partial;
}

static bool put_daytypes(const dt_fleet_needs *needs, const dt_options *options, dt_sink *sink,
                         dt_error *error)
{
    static const dt_grid_column columns[] = {
        {"DayType", DT_GRID_LEFT},      {"Trips", DT_GRID_RIGHT},
        {"Least fleet", DT_GRID_RIGHT}, {"Peak in service", DT_GRID_RIGHT},
        {"At", DT_GRID_LEFT},           {"Blocks", DT_GRID_RIGHT},
        {"Runs on", DT_GRID_FLEX}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 2};
    uint32_t count = needs->feed->schedules.daytype_count;
    bool any_partial = false;
    for (uint32_t daytype = 0; daytype < DT_MIN(count, MOST_DAYTYPES); daytype++)
        any_partial |= add_daytype(&grid, needs, daytype);
    if (!dt_grid_finish(&grid, options, sink, error))
        return false;
    if (count > MOST_DAYTYPES)
        dt_put_format(sink, "  and %u more; --out writes them all\n", count - MOST_DAYTYPES);
    if (any_partial)
        dt_put(sink, "  + Some trips are in no block.\n");
    return true;
}

static bool put_terminals(const dt_fleet_needs *needs, const dt_options *options, dt_sink *sink,
                          dt_error *error)
{
    static const dt_grid_column columns[] = {{"Terminal", DT_GRID_FLEX},
                                             {"Vehicles", DT_GRID_RIGHT},
                                             {"By", DT_GRID_LEFT},
                                             {"Departures", DT_GRID_RIGHT},
                                             {"Arrivals", DT_GRID_RIGHT}};
    dt_terminal_day days[MOST_TERMINALS];
    size_t count = dt_neediest_terminals(needs, needs->largest, days, MOST_TERMINALS);
    if (count == 0)
        return true;
    dt_phrase heading = {0};
    dt_say(&heading, "Where most vehicles start on DT%u", needs->largest);
    dt_put_char(sink, '\n');
    dt_put_heading(sink, options, heading.text);
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 2};
    for (size_t i = 0; i < count; i++) {
        dt_grid_str(&grid, dt_terminal_name(needs, days[i].terminal));
        dt_grid_count(&grid, days[i].peak);
        add_time(&grid, days[i].peak_time);
        dt_grid_count(&grid, days[i].departures);
        dt_grid_count(&grid, days[i].arrivals);
    }
    return dt_grid_finish(&grid, options, sink, error);
}

static void put_notes(const dt_fleet_needs *needs, size_t width, dt_sink *sink)
{
    dt_put_char(sink, '\n');
    if (needs->overlong_count > 0) {
        dt_put_wrapped(sink, dt_str_of(dt_fleet_doubt(needs).text), 0, width);
        dt_put_char(sink, '\n');
    }
    dt_put_wrapped(sink, dt_str_of(dt_fleet_assumptions(needs).text), 0, width);
    double metres = 0;
    uint32_t widest = dt_widest_terminal(needs->feed, &needs->terminals, &metres);
    dt_phrase note = {0};
    if (needs->radius > 0 && metres > needs->radius)
        dt_say(&note, "Links between stops chain: the widest terminal reaches %s m from %.*s. ",
               dt_count_text(llround(metres)).text, DT_STR_ARGS(dt_terminal_name(needs, widest)));
    if (needs->reversed_count > 0)
        dt_say(&note, "Trips that arrive before they leave (%s) count as taking no time.",
               dt_count_text(needs->reversed_count).text);
    if (note.length > 0)
        dt_put_wrapped(sink, dt_str_trim(dt_str_of(note.text)), 0, width);
}

bool dt_render_fleet(const dt_result *result, const void *context, const dt_options *options,
                     dt_sink *sink, dt_error *error)
{
    (void)result;
    const dt_fleet_needs *needs = context;
    dt_put_heading(sink, options, "Vehicles for each DayType");
    if (!put_daytypes(needs, options, sink, error) || !put_terminals(needs, options, sink, error))
        return false;
    put_notes(needs, (size_t)options->width, sink);
    return true;
}
