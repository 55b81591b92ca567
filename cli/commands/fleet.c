#include "command.h"

const cli_command cli_fleet_command = {
    .name = "fleet",
    .section = CLI_SECTION_MODELS,
    .rank = 20,
    .summary = "find the least fleet that runs each DayType",
    .description =
        "Follows each terminal's deficit, its departures minus its arrivals so far. The highest "
        "deficit is the number of vehicles that must start the day there, and their sum is the "
        "least fleet that needs no empty runs. The peak number in service and the feed's own count "
        "of blocks stand beside it.\n"
        "End stops in one station or within --terminal-radius of one another are one terminal, and "
        "such links chain. At 0, only stops that Route Patterns treat as the same are one.",
    .arguments = "FEED",
    .feed_count = 1,
    .groups = CLI_FEED,
    .options = {{.name = "terminal-radius"}, {.name = "layover"}},
    .examples =
        {
            {"Size the fleet", "fleet gtfs.zip"},
            {"Buses only, with five minutes between trips",
             "fleet gtfs.zip --route-type 3 --layover 5"},
            {"Write every deficit function", "fleet gtfs.zip --out fleet"},
        },
    .analyse = dt_fleet,
};
