#include "command.h"

const cli_command cli_compare_command = {
    .name = "compare",
    .section = CLI_SECTION_TABLES,
    .rank = 20,
    .summary = "measure the distance between each pair of DayTypes",
    .description = "Finds the DayTypes, then matches the trips of each pair, one to one, allowing "
                   "shifts of up to --epsilon minutes. The distance is 0 when all trips match and "
                   "1 when none do.\n"
                   "With --out it writes the tables of extract and daytype_similarity.csv, which "
                   "has the metrics and a verdict for each pair and epsilon.",
    .arguments = "FEED",
    .feed_count = 1,
    .groups = CLI_FEED | CLI_SPATIAL,
    .options =
        {
            {.name = "epsilon",
             .help = "how far a trip may shift and still match (default 0 1 3 5)"},
            {.name = "max-distance"},
            {.name = "no-trips"},
        },
    .examples =
        {
            {"Write all five tables", "compare gtfs.zip --out tables"},
            {"Allow shifts of 30 seconds and of 10 minutes",
             "compare gtfs.zip --epsilon 0.5 10 --out tables"},
            {"Count trips from another bay of a station as the same",
             "compare gtfs.zip --stop-tolerance 50 --out tables"},
        },
    .analyse = dt_compare,
};
