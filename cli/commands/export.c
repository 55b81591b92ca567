#include "command.h"

const cli_command cli_export_command = {
    .name = "export",
    .section = CLI_SECTION_MODELS,
    .rank = 10,
    .summary = "write DayTypes as GTFS, a time-space network or GeoJSON",
    .description =
        "--as gtfs writes a zip with one service for each DayType. It holds all stop times and the "
        "rows of other tables that the kept trips need, and the command lists what it dropped.\n"
        "--as network writes a folder with one DayType's trips and waits at terminals, as "
        "nodes.csv, arcs.csv and terminals.csv and as network.graphml.\n"
        "--as geojson writes a line for each Route Pattern, with its trips on each DayType.\n"
        "Without --out, the command only says what it would write.",
    .arguments = "FEED",
    .feed_count = 1,
    .groups = CLI_FEED,
    .options =
        {
            {.name = "as", .is_required = true},
            {.name = "daytype",
             .help = "only this DayType (3 or DT3), or that of this date (default: all; a network "
                     "needs one)"},
            {.name = "terminal-radius",
             .help = "in a network, end stops this close are one terminal (default 300)",
             .needs = "as",
             .needs_value = "network"},
            {.name = "layover",
             .help = "in a network, the least wait between a vehicle's trips (default 0)",
             .needs = "as",
             .needs_value = "network"},
        },
    .out_value = "PATH",
    .out_help = "the zip or GeoJSON file to write, or the folder for a network",
    .examples =
        {
            {"Cut a feed down to one DayType",
             "export gtfs.zip --as gtfs --daytype 0 --out weekday.zip"},
            {"Hand a day to a vehicle scheduler",
             "export gtfs.zip --as network --daytype 2026-06-10 --layover 5 --out network"},
            {"Map the Route Patterns", "export gtfs.zip --as geojson --out patterns.geojson"},
        },
    .analyse = dt_export,
};
