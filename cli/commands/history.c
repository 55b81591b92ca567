#include "command.h"

static dt_result *run(const cli_call *call, dt_error *error)
{
    return dt_history(call->arguments, call->argument_count, call->options, error);
}

const cli_command cli_history_command = {
    .name = "history",
    .section = CLI_SECTION_FEEDS,
    .rank = 20,
    .summary = "follow the service through many releases",
    .description =
        "Puts releases in the order of their first dates, and shows trips, service "
        "hours and the distance from the release before over time. Each date takes the "
        "latest release that covers it, and DayTypes are followed from one release to "
        "the next.\n"
        "A folder of several feeds stands for them all. Only two releases are in memory at a time.",
    .arguments = "FEED...",
    .groups = CLI_FEED | CLI_SPATIAL,
    .options =
        {
            {.name = "epsilon",
             .help = "how far a trip may shift and still match (default 5)",
             .is_single = true},
            {.name = "max-distance"},
            {.name = "stop-tolerance", .help = "how far a stop may have moved (default 100)"},
        },
    .out_help = "also write the tables and index.html to this folder",
    .examples =
        {
            {"Follow an archive of releases", "history archive/*.zip"},
            {"Write the tables, and a page with a timeline and maps",
             "history archive/*.zip --out history"},
        },
    .run = run,
};
