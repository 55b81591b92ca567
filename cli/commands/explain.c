#include "command.h"

static dt_result *run(const cli_call *call, dt_error *error)
{
    return dt_explain(call->feeds[0], call->arguments[1], call->arguments[2], call->options, error);
}

const cli_command cli_explain_command = {
    .name = "explain",
    .section = CLI_SECTION_UNDERSTAND,
    .rank = 25,
    .summary = "list the trips that turn one DayType or date into another",
    .description = "Shows what turns A into B: the trips removed, added and shifted, by route and "
                   "then one by one. A and B are each a DayType (3 or DT3) or a date.\n"
                   "With --out it writes route_changes.csv and trip_changes.csv.",
    .arguments = "FEED A B",
    .feed_count = 1,
    .groups = CLI_FEED | CLI_SPATIAL,
    .options =
        {
            {.name = "epsilon",
             .help = "how far a trip may shift and still be the same trip (default 5)",
             .is_single = true},
            {.name = "max-distance"},
        },
    .examples =
        {
            {"See how a holiday differs from the Sunday before",
             "explain gtfs.zip 2025-08-31 2025-09-01"},
            {"Write every change between two DayTypes", "explain gtfs.zip DT0 DT3 --out changes"},
            {"Also find trips retimed between their ends", "explain gtfs.zip DT0 DT3 --times all"},
        },
    .run = run,
};
