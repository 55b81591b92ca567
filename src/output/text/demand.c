#include "output/text/demand.h"

#include "output/grid.h"

enum {
    MOST_DAYTYPES = 30,
    MOST_UNUSUAL = 10,
    MOST_MISMATCHES = 5
};

static dt_number_text percent(double share)
{
    return isnan(share) ? (dt_number_text){"-"} : dt_fixed_text(100 * share, 1);
}

dt_phrase dt_explained_note(const dt_demand_study *study)
{
    dt_explained own = study->by_daytypes;
    dt_explained plain = study->by_weekdays;
    dt_phrase note = {0};
    if (isnan(own.share)) {
        dt_say(&note, "Daily boardings do not vary, so there is nothing to explain.");
        return note;
    }
    if (own.share == 0 && plain.share == 0 && own.adjusted == 0) {
        dt_say(&note, "All dates are of one DayType, so DayTypes explain none of the variation.");
        return note;
    }
    dt_say(&note,
           "DayTypes explain %s%% of the variation in daily boardings; weekday, "
           "Saturday and Sunday alone explain %s%%.",
           percent(own.share).text, percent(plain.share).text);
    if (isnan(own.adjusted))
        dt_say(&note, " With one date for each DayType, that shows nothing.");
    else if (own.share - own.adjusted >= 0.01 && !isnan(plain.adjusted))
        dt_say(&note, " Adjusted for the number of groups, they explain %s%% and %s%%.",
               percent(own.adjusted).text, percent(plain.adjusted).text);
    return note;
}

size_t dt_worst_mismatches(const dt_demand_study *study, dt_breakdown breakdown,
                           const dt_share **worst, size_t most)
{
    const dt_shares *shares = &study->shares[breakdown];
    uint32_t least_dates = 0;
    for (size_t i = 0; i < shares->count; i++)
        if (study->daytypes[shares->items[i].daytype].date_count >= DT_ENOUGH_DATES)
            least_dates = DT_ENOUGH_DATES;
    size_t count = 0;
    for (size_t i = 0; i < shares->count && count < most; i++)
        if (study->daytypes[shares->items[i].daytype].date_count >= least_dates &&
            !isnan(dt_mismatch(&shares->items[i])))
            worst[count++] = &shares->items[i];
    return count;
}

dt_phrase dt_ridership_note(const dt_demand_study *study)
{
    const dt_demand_date *first = study->dates.items;
    const dt_demand_date *last = first + study->dates.count - 1;
    while (first->status != DT_DATE_USED)
        first++;
    while (last->status != DT_DATE_USED)
        last--;
    const char *column = study->ridership.count_column;
    dt_phrase note = {0};
    dt_say(&note, "%s, %s%.*s: ", study->name, column ? "column " : "",
           DT_STR_ARGS(dt_str_of(column ? column : "GTFS-ride")));
    dt_say_counted(&note, study->used_count, "date");
    dt_say(&note, " from %s to %s", dt_date_text(first->date).text, dt_date_text(last->date).text);
    return note;
}

static void add_ratio(dt_grid *grid, double boardings, double supply)
{
    dt_grid_text(grid, supply > 0 ? dt_fixed_text(boardings / supply, 1).text : "-");
}

static bool put_daytypes(const dt_demand_study *study, const dt_options *options, dt_sink *sink,
                         dt_error *error)
{
    static const dt_grid_column columns[] = {
        {"DayType", DT_GRID_LEFT}, {"Dates", DT_GRID_RIGHT},    {"Boardings", DT_GRID_RIGHT},
        {"Spread", DT_GRID_RIGHT}, {"Per trip", DT_GRID_RIGHT}, {"Per hour", DT_GRID_RIGHT},
        {"Runs on", DT_GRID_FLEX}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 2};
    uint32_t observed = 0;
    for (uint32_t daytype = 0; daytype < study->feed->schedules.daytype_count; daytype++) {
        const dt_daytype_demand *d = &study->daytypes[daytype];
        if (d->date_count == 0 || ++observed > MOST_DAYTYPES)
            continue;
        dt_grid_format(&grid, "DT%u", daytype);
        dt_grid_count(&grid, d->date_count);
        dt_grid_count(&grid, llround(d->mean));
        dt_grid_style(&grid, DT_STYLE_BOLD);
        dt_grid_text(&grid, isnan(d->spread) ? "-" : dt_count_text(llround(d->spread)).text);
        add_ratio(&grid, d->mean, d->trip_count);
        add_ratio(&grid, d->mean, (double)d->service_seconds / DT_HOUR);
        dt_grid_text(&grid, study->labels[daytype].text);
    }
    dt_put_heading(sink, options, "Mean daily boardings");
    if (!dt_grid_finish(&grid, options, sink, error))
        return false;
    if (observed > MOST_DAYTYPES)
        dt_put_format(sink, "  and %u more; --out writes them all\n", observed - MOST_DAYTYPES);
    return true;
}

static void add_daytype(dt_grid *grid, const dt_demand_study *study, uint32_t daytype)
{
    if (daytype == DT_NONE)
        dt_grid_text(grid, "-");
    else
        dt_grid_format(grid, "DT%u %s", daytype, study->labels[daytype].weekdays);
}

static bool put_unusual(const dt_demand_study *study, const dt_options *options, dt_sink *sink,
                        dt_error *error)
{
    static const dt_grid_column columns[] = {{"Date", DT_GRID_LEFT},
                                             {"DayType", DT_GRID_LEFT},
                                             {"Boardings", DT_GRID_RIGHT},
                                             {"Usual", DT_GRID_RIGHT},
                                             {"Resembles", DT_GRID_LEFT}};
    size_t count = study->unusual.count;
    if (count == 0) {
        bool can_tell = false;
        for (uint32_t daytype = 0; daytype < study->feed->schedules.daytype_count; daytype++)
            can_tell |= study->daytypes[daytype].date_count >= DT_ENOUGH_DATES;
        dt_put(sink, can_tell ? "No date stands out from its DayType.\n"
                              : "No DayType has enough dates to show which are unusual.\n");
        return true;
    }
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 2};
    for (size_t i = 0; i < DT_MIN(count, MOST_UNUSUAL); i++) {
        const dt_demand_date *date = study->unusual.items[i].date;
        dt_grid_format(&grid, "%s %s", dt_date_text(date->date).text,
                       dt_weekday_name(dt_weekday(date->date)));
        add_daytype(&grid, study, date->daytype);
        dt_grid_count(&grid, llround(date->boardings));
        dt_grid_count(&grid, llround(study->unusual.items[i].usual));
        add_daytype(&grid, study, study->unusual.items[i].resembles);
    }
    dt_put_char(sink, '\n');
    dt_put_heading(sink, options, "Unusual dates");
    if (!dt_grid_finish(&grid, options, sink, error))
        return false;
    if (count > MOST_UNUSUAL)
        dt_put_format(sink, "  and %zu more; --out writes them all\n", count - MOST_UNUSUAL);
    return true;
}

static bool put_mismatches(const dt_demand_study *study, dt_breakdown breakdown,
                           const dt_options *options, dt_sink *sink, dt_error *error)
{
    bool by_hour = breakdown == DT_BY_HOUR;
    const dt_grid_column columns[] = {{"DayType", DT_GRID_LEFT},
                                      {by_hour ? "Hour" : "Route", DT_GRID_FLEX},
                                      {"Of boardings", DT_GRID_RIGHT},
                                      {"Of service hours", DT_GRID_RIGHT},
                                      {"Points", DT_GRID_RIGHT}};
    const dt_share *worst[MOST_MISMATCHES];
    size_t count = dt_worst_mismatches(study, breakdown, worst, MOST_MISMATCHES);
    if (count == 0)
        return true;
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 2};
    for (size_t i = 0; i < count; i++) {
        const dt_share *share = worst[i];
        add_daytype(&grid, study, share->daytype);
        if (by_hour)
            dt_grid_format(&grid, "%02d:00", share->hour);
        else
            dt_grid_str(&grid, dt_line_name(study, share->line));
        dt_grid_format(&grid, "%s%%", percent(share->demand_share).text);
        dt_grid_format(&grid, "%s%%", percent(share->supply_share).text);
        dt_grid_format(&grid, "%s%s", dt_mismatch(share) > 0 ? "+" : "",
                       percent(dt_mismatch(share)).text);
    }
    dt_put_char(sink, '\n');
    dt_put_heading(sink, options,
                   by_hour ? "Largest mismatches by hour" : "Largest mismatches by route");
    return dt_grid_finish(&grid, options, sink, error);
}

bool dt_render_demand(const dt_result *result, const void *context, const dt_options *options,
                      dt_sink *sink, dt_error *error)
{
    (void)result;
    const dt_demand_study *study = context;
    dt_put_wrapped(sink, dt_str_of(dt_ridership_note(study).text), 0, (size_t)options->width);
    dt_put_char(sink, '\n');
    if (!put_daytypes(study, options, sink, error))
        return false;
    dt_put_char(sink, '\n');
    dt_put_wrapped(sink, dt_str_of(dt_explained_note(study).text), 0, (size_t)options->width);
    return put_unusual(study, options, sink, error) &&
           put_mismatches(study, DT_BY_HOUR, options, sink, error) &&
           put_mismatches(study, DT_BY_LINE, options, sink, error);
}
