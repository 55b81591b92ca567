#include "command.h"

const cli_command cli_consolidate_command = {
    .name = "consolidate",
    .section = CLI_SECTION_UNDERSTAND,
    .rank = 50,
    .summary = "find the fewest base timetables that cover all DayTypes",
    .description = "Picks the fewest DayTypes that can serve as bases, with every other DayType "
                   "within --max-distance of its base. The answer is the true minimum for up to 64 "
                   "DayTypes; for more, it says whether it is proven.\n"
                   "With --out it writes consolidation.csv, with each DayType's base, and "
                   "deviations.csv, with the trips that turn the base into the DayType.",
    .arguments = "FEED",
    .feed_count = 1,
    .groups = CLI_FEED | CLI_SPATIAL,
    .options =
        {
            {.name = "epsilon",
             .help = "how far a trip may shift and still match (default 3)",
             .is_single = true},
            {.name = "max-distance",
             .help = "how far a DayType may be from its base, 0 to 1 (default 0.1)"},
        },
    .examples =
        {
            {"See which DayTypes are near-copies", "consolidate gtfs.zip"},
            {"Merge only those that differ by shifts of up to 5 minutes",
             "consolidate gtfs.zip --epsilon 5 --max-distance 0 --out bases"},
        },
    .analyse = dt_consolidate,
};
