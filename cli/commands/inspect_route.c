#include "command.h"

const cli_command cli_inspect_route_command = {
    .name = "inspect-route",
    .section = CLI_SECTION_TABLES,
    .rank = 30,
    .summary = "show the Route Patterns and shapes of one route",
    .description = "Lists the Route Patterns that the trips of one route follow, and for each "
                   "pattern its shapes with their trips, points and length.\n"
                   "A pattern depends on stops alone, so two shapes a few metres apart show up as "
                   "one pattern.",
    .arguments = "FEED",
    .feed_count = 1,
    .groups = CLI_READING,
    .options =
        {
            {.name = "route-id",
             .help = "the route to inspect, by id; give this or --route",
             .is_required = true,
             .alternative = "route"},
            {.name = "route",
             .help = "the route to inspect, by id or else short name",
             .is_single = true,
             .after_feeds = true},
            {.name = "shape-id"},
        },
    .out_value = "FILE",
    .out_help = "also write each trip's pattern to this CSV file",
    .examples =
        {
            {"Show the patterns of a route", "inspect-route gtfs.zip --route-id 7"},
            {"See whether two shapes are one pattern",
             "inspect-route gtfs.zip --route-id 7 --shape-id 701 --shape-id 702"},
            {"Save the pattern of every trip",
             "inspect-route gtfs.zip --route-id 7 --out route7.csv"},
        },
    .analyse = dt_inspect_route,
};
