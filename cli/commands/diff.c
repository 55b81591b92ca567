#include "command.h"

static dt_result *run(const cli_call *call, dt_error *error)
{
    return dt_diff(call->feeds[0], call->feeds[1], call->options, error);
}

const cli_command cli_diff_command = {
    .name = "diff",
    .section = CLI_SECTION_FEEDS,
    .rank = 10,
    .summary = "say what changed between two releases",
    .description = "Says which dates change and by how much, which routes, and whether it is "
                   "retiming or redesign. Ids play no part, and stops may have moved a little, so "
                   "it also serves for two agencies or two sources.\n"
                   "It compares the dates that both feeds cover or, if there are none, their "
                   "typical weekday, Saturday and Sunday.",
    .arguments = "OLD NEW",
    .feed_count = 2,
    .groups = CLI_FEED | CLI_SPATIAL,
    .options =
        {
            {.name = "epsilon",
             .help = "shifts to allow (default 0 1 3 5); dates and trips use the largest"},
            {.name = "max-distance"},
            {.name = "stop-tolerance", .help = "how far a stop may have moved (default 100)"},
        },
    .out_help = "also write the tables and index.html to this folder",
    .check_help = "exit with status 1 if the timetable differs",
    .examples =
        {
            {"See what a new release changes", "diff old.zip new.zip"},
            {"Write the tables, and a page with a calendar and a map",
             "diff old.zip new.zip --out changes"},
            {"Make sure that a new export moves no time at any stop",
             "diff old.zip new.zip --times all --check"},
            {"Overlook stops added or dropped along the same streets",
             "diff old.zip new.zip --path-tolerance 20"},
        },
    .run = run,
};
