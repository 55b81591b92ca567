#include "output/text/history.h"

dt_typical_week dt_week_of(const dt_release *release)
{
    dt_typical_week week = {0};
    dt_change_sum sum = {0};
    for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++) {
        double days = dt_days_in_week(kind);
        week.trips += days * dt_typical_daytype(release, kind)->trip_count;
        week.hours += days * dt_typical_daytype(release, kind)->service_hours;
        dt_add_change(&sum, release->step.overlaps[kind], days);
    }
    week.changed_share = dt_share_of_sum(sum);
    return week;
}

static void say_growth(dt_phrase *phrase, const dt_release_history *history)
{
    dt_typical_week first = dt_week_of(&history->releases[0]);
    dt_typical_week last = dt_week_of(&history->releases[history->release_count - 1]);
    dt_say(phrase, "In a typical week, from the first release to the last, ");
    dt_say_growth(phrase, "trips", first.trips, last.trips);
    dt_say_growth(phrase, " and service hours", first.hours, last.hours);
    dt_say(phrase, ".");
}

static void say_largest_change(dt_phrase *phrase, const dt_release_history *history)
{
    const dt_release *largest = &history->releases[0];
    for (uint32_t i = 1; i < history->release_count; i++)
        if (dt_week_of(&history->releases[i]).changed_share > dt_week_of(largest).changed_share)
            largest = &history->releases[i];
    if (largest == history->releases) {
        dt_say(phrase, "No release changes a typical day.");
        return;
    }
    dt_say(phrase, "The %schange comes with release %u, from ",
           history->release_count > 2 ? "largest " : "",
           dt_release_number((uint32_t)(largest - history->releases)));
    dt_say_date(phrase, largest->period.first, true);
    dt_say(phrase, ": %s of trips, on ", dt_share_text(dt_week_of(largest).changed_share).text);
    dt_say_counted(phrase, largest->step.route_count, "route");
    dt_say(phrase, ", above all through %s.", dt_change_kind_title(largest->step.main_change));
}

static void say_gaps(dt_opening *opening, const dt_release_history *history)
{
    const dt_reign *reigns = history->reigns.items;
    dt_period longest = {0, -1};
    size_t count = 0;
    for (size_t i = 1; i < history->reigns.count; i++) {
        dt_period gap = {reigns[i - 1].period.last + 1, reigns[i].period.first - 1};
        count += gap.first <= gap.last;
        if (gap.last - gap.first > longest.last - longest.first)
            longest = gap;
    }
    if (count == 0)
        return;
    dt_phrase *phrase = dt_next_sentence(opening);
    if (count > 1)
        dt_say(phrase, "There are %zu gaps between releases; the longest is ", count);
    else
        dt_say(phrase, "No release covers ");
    dt_say_period(phrase, longest, "to", true);
    dt_say(phrase, ".");
}

/* Of the first release that is in force on dates where it is only partly filled in. */
static void say_thin_ends(dt_opening *opening, const dt_release_history *history)
{
    for (size_t i = 0; i < history->reigns.count; i++) {
        dt_reign reign = history->reigns.items[i];
        dt_period complete = history->releases[reign.release].complete;
        if (reign.period.first >= complete.first && reign.period.last <= complete.last)
            continue;
        dt_phrase name = {0};
        dt_say(&name, "Release %u", dt_release_number(reign.release));
        dt_say_thin_ends(dt_next_sentence(opening), name.text, complete);
        return;
    }
}

void dt_open_history(const dt_release_history *history, dt_opening *opening)
{
    dt_phrase *first = dt_next_sentence(opening);
    dt_say_counted(first, history->release_count, "release");
    dt_say(first, ", from ");
    dt_say_period(first, dt_history_period(history), "to", true);
    dt_say(first, ".");
    if (history->release_count > 1) {
        say_growth(dt_next_sentence(opening), history);
        say_largest_change(dt_next_sentence(opening), history);
    }
    say_gaps(opening, history);
    say_thin_ends(opening, history);
}

dt_grid dt_releases_grid(const dt_release_history *history)
{
    static const dt_grid_column columns[] = {{"Release", DT_GRID_RIGHT},
                                             {"Feed", DT_GRID_FLEX},
                                             {"From", DT_GRID_LEFT},
                                             {"To", DT_GRID_LEFT},
                                             {"Dates in force", DT_GRID_RIGHT},
                                             {"DayTypes", DT_GRID_RIGHT}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns)};
    for (uint32_t i = 0; i < history->release_count; i++) {
        const dt_release *release = &history->releases[i];
        dt_grid_count(&grid, dt_release_number(i));
        dt_grid_text(&grid, release->name);
        dt_grid_text(&grid, dt_date_text(release->period.first).text);
        dt_grid_text(&grid, dt_date_text(release->period.last).text);
        dt_grid_count(&grid, release->dates_in_force);
        dt_grid_count(&grid, release->daytype_count);
    }
    return grid;
}

dt_grid dt_service_grid(const dt_release_history *history)
{
    static const dt_grid_column columns[] = {{"Release", DT_GRID_RIGHT},
                                             {"Weekday", DT_GRID_RIGHT},
                                             {"Saturday", DT_GRID_RIGHT},
                                             {"Sunday", DT_GRID_RIGHT},
                                             {"Service hours a week", DT_GRID_RIGHT},
                                             {"Change", DT_GRID_RIGHT}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns)};
    for (uint32_t i = 0; i < history->release_count; i++) {
        const dt_release *release = &history->releases[i];
        double hours = dt_week_of(release).hours;
        dt_grid_count(&grid, dt_release_number(i));
        for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++)
            dt_grid_count(&grid, dt_typical_daytype(release, kind)->trip_count);
        dt_grid_count(&grid, llround(hours));
        dt_grid_text(&grid, i > 0 ? dt_growth_text(dt_week_of(release - 1).hours, hours).text : "");
    }
    return grid;
}

dt_grid dt_steps_grid(const dt_release_history *history)
{
    static const dt_grid_column columns[] = {
        {"Release", DT_GRID_RIGHT},   {"Weekday", DT_GRID_RIGHT},       {"Saturday", DT_GRID_RIGHT},
        {"Sunday", DT_GRID_RIGHT},    {"Trips changed", DT_GRID_RIGHT}, {"Routes", DT_GRID_RIGHT},
        {"Main change", DT_GRID_FLEX}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns)};
    for (uint32_t i = 1; i < history->release_count; i++) {
        const dt_release_step *step = &history->releases[i].step;
        dt_grid_count(&grid, dt_release_number(i));
        for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++)
            dt_grid_fixed(&grid, dt_overlap_distance(step->overlaps[kind]), 2);
        dt_grid_text(&grid, dt_share_text(dt_week_of(&history->releases[i]).changed_share).text);
        dt_grid_count(&grid, step->route_count);
        dt_grid_text(&grid, step->route_count > 0 ? dt_change_kind_title(step->main_change) : "");
    }
    return grid;
}

bool dt_render_history(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error)
{
    (void)result;
    const dt_release_history *history = context;
    dt_opening opening = {0};
    dt_open_history(history, &opening);
    dt_put_opening(sink, &opening, options);
    dt_phrase steps = {0};
    dt_say(&steps, "Distance from the release before (0 to 1, allowing shifts of %s min)",
           dt_plain_text(history->epsilon).text);
    return dt_put_titled_grid(sink, "Releases", dt_releases_grid(history), options, error) &&
           dt_put_titled_grid(sink, "Trips on typical days", dt_service_grid(history), options,
                              error) &&
           (history->release_count == 1 ||
            dt_put_titled_grid(sink, steps.text, dt_steps_grid(history), options, error));
}
