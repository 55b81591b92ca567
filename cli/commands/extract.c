#include "command.h"

const cli_command cli_extract_command = {
    .name = "extract",
    .section = CLI_SECTION_TABLES,
    .rank = 10,
    .summary = "find the DayTypes and write them as tables",
    .description = "Groups the feed's dates into DayTypes: dates that run exactly the same trips, "
                   "whatever their ids.\n"
                   "With --out it writes daytypes.csv, calendar_daytypes.csv, daytype_trips.csv "
                   "and route_patterns.csv.",
    .arguments = "FEED",
    .feed_count = 1,
    .groups = CLI_FEED,
    .options = {{.name = "no-trips"}},
    .examples =
        {
            {"Write the four tables", "extract gtfs.zip --out tables"},
            {"Leave out the largest, for a national feed",
             "extract gtfs.zip --no-trips --out tables"},
            {"Count the DayTypes of the buses alone", "extract gtfs.zip --route-type 3"},
        },
    .analyse = dt_extract,
};
