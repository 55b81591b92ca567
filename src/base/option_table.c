#include "base/option_table.h"

#define FIELD(type, field) .kind = DT_OPTION_##type, .offset = offsetof(dt_options, field)
#define RANGE(low, high) .least = (low), .most = (high)

static const dt_options defaults = {
    .h3_resolution = 15,
    .start_date = DT_FIRST_DAY,
    .end_date = DT_LAST_DAY,
    .max_distance = 0.1,
    .stop_tolerance = DT_UNSET,
    .path_tolerance = DT_UNSET,
    .export_as = DT_UNSET,
    .terminal_radius = 300,
    .memory = DT_UNSET,
    .width = 100,
};

static const dt_option_rule rules[] = {
    {{"h3-resolution", "N", NULL, "H3 resolution of stop positions, 0 to 15 (default 15)", false},
     FIELD(WHOLE, h3_resolution),
     RANGE(0, 15)},
    {{"key-method", "METHOD", "h3|stop_ids", "tell stops apart by position or by id (default h3)",
      false},
     FIELD(CHOICE, key_method)},
    {{"frequencies", "MODE", "expand|ignore",
      "turn frequencies.txt into runs, or not (default expand)", false},
     FIELD(CHOICE, frequencies)},
    {{"times", "WHICH", "ends|all",
      "compare the times at a trip's ends or at all stops (default ends)", false},
     FIELD(CHOICE, times)},
    {{"start-date", "DATE", NULL, "leave out earlier dates", false}, FIELD(DATE, start_date)},
    {{"end-date", "DATE", NULL, "leave out later dates", false}, FIELD(DATE, end_date)},
    {{"agency", "ID", NULL, "keep only this agency, by id or name", true}, FIELD(TEXT, agencies)},
    {{"route", "ID", NULL, "keep only this route, by id or else short name", true},
     FIELD(TEXT, routes)},
    {{"route-type", "N", NULL, "keep only routes of this route_type", true},
     FIELD(WHOLE, route_types),
     RANGE(0, 99999)},
    {{"exclude-route-type", "N", NULL, "leave out routes of this route_type (4 is ferries)", true},
     FIELD(WHOLE, excluded_route_types),
     RANGE(0, 99999)},
    {{"encoding", "NAME", NULL, "the encoding of tables that are not Unicode, such as cp1250",
      false},
     FIELD(TEXT, encoding)},
    {{"member", "NAME", NULL, "the inner zip or folder to read, where there are several feeds",
      false},
     FIELD(TEXT, member)},
    {{"strict", NULL, NULL, "treat warnings about the input as errors", false},
     FIELD(SWITCH, strict)},
    {{"threads", "N", NULL, "threads to use (default: one for each core)", false},
     FIELD(WHOLE, threads),
     RANGE(0, 1024)},

    {{"epsilon", "MINUTES", NULL, "how far a trip may shift and still match", true},
     FIELD(REAL, epsilons),
     RANGE(0, 100000)},
    {{"max-distance", "D", NULL, "the largest distance that counts as near (default 0.1)", false},
     FIELD(REAL, max_distance),
     RANGE(0, 1)},
    {{"stop-tolerance", "METRES", NULL,
      "how far a stop may move (default 0 within a feed, 100 across feeds)", false},
     FIELD(REAL, stop_tolerance),
     RANGE(0, 100000)},
    {{"path-tolerance", "METRES", NULL, "also match patterns whose paths lie this close (SSPD)",
      false},
     FIELD(REAL, path_tolerance),
     RANGE(0, 100000)},

    {{"route-id", "ID", NULL, "the route to inspect", false}, FIELD(TEXT, route_id)},
    {{"shape-id", "ID", NULL, "keep only trips with this shape", true}, FIELD(TEXT, shape_ids)},
    {{"holidays", "FILE", NULL, "public holidays, as CSV or iCalendar", false},
     FIELD(TEXT, holidays)},
    {{"as", "FORMAT", "gtfs|network|geojson", "what to export", false}, FIELD(CHOICE, export_as)},
    {{"daytype", "DAY", NULL, "only this DayType (3 or DT3), or that of this date", false},
     FIELD(TEXT, daytype)},
    {{"terminal-radius", "METRES", NULL, "end stops this close are one terminal (default 300)",
      false},
     FIELD(REAL, terminal_radius),
     RANGE(0, 100000)},
    {{"layover", "MINUTES", NULL, "the least wait between a vehicle's trips (default 0)", false},
     FIELD(REAL, layover),
     RANGE(0, 100000)},
    {{"ridership", "FILE", NULL, "boardings to set against the DayTypes", false},
     FIELD(TEXT, ridership)},
    {{"date-column", "NAME", NULL, "the ridership column with dates", false},
     FIELD(TEXT, date_column)},
    {{"count-column", "NAME", NULL, "the ridership column with boardings", false},
     FIELD(TEXT, count_column)},
    {{"hour-column", "NAME", NULL, "the ridership column with hours", false},
     FIELD(TEXT, hour_column)},
    {{"route-column", "NAME", NULL, "the ridership column with routes", false},
     FIELD(TEXT, route_column)},
    {{"records", "DIR", NULL, "keep each feed's result here, and reuse those still valid", false},
     FIELD(TEXT, records)},
    {{"memory", "MB", NULL, "the memory budget for feeds that run at once", false},
     FIELD(WHOLE, memory),
     RANGE(1, 100000000)},

    {{"no-trips", NULL, NULL, "leave out the table daytype_trips", false}, FIELD(SWITCH, no_trips)},
    {{"raw-text", NULL, NULL, "do not guard CSV cells that a spreadsheet would run", false},
     FIELD(SWITCH, raw_text)},
    {{"color", NULL, NULL, "colour the text even when it does not go to a terminal", false},
     FIELD(SWITCH, color)},
    {{"width", "N", NULL, "columns that the text may fill", false},
     FIELD(WHOLE, width),
     RANGE(20, 10000)},
};

const dt_option_rule *dt_option_rule_at(size_t index)
{
    return index < DT_COUNT(rules) ? &rules[index] : NULL;
}

const dt_option_info *dt_option_at(size_t index)
{
    return index < DT_COUNT(rules) ? &rules[index].info : NULL;
}

const dt_options *dt_options_or_defaults(const dt_options *options)
{
    return options ? options : &defaults;
}
