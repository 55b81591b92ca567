#include "command.h"

static dt_result *run(const cli_call *call, dt_error *error)
{
    if (call->out && !dt_survey_check_out(call->out, error))
        return NULL;
    return dt_survey(call->arguments, call->argument_count, call->options, error);
}

const cli_command cli_survey_command = {
    .name = "survey",
    .section = CLI_SECTION_FEEDS,
    .rank = 30,
    .summary = "count and compare the DayTypes of many feeds, by group",
    .description =
        "Gives each feed's DayTypes with the distance and containment between them, and sums these "
        "up by group. A feed that cannot be read is listed with its cause, and the rest go on.\n"
        "A PATH is a feed, a folder of feeds (its sub-folders are groups, such as countries), a "
        "CSV "
        "manifest with the columns feed, name and group, or a folder of records.\n"
        "Each feed's result is saved as a small record. Run the same command again to resume, or "
        "to redo only what changed; give it the records of several machines to merge them.",
    .arguments = "PATH...",
    .groups = CLI_FEED,
    .options =
        {
            {.name = "records",
             .help =
                 "keep and reuse each feed's result here (default: records in the --out folder)",
             .in_out = "records"},
            {.name = "memory",
             .help = "the memory budget for feeds that run at once (default: half the machine's)"},
            {.name = "scheduler",
             .value = "ADDRESS",
             .help = "run on this Dask cluster (needs the Python package)",
             .refusal = "needs the command that comes with the Python package and its extra "
                        "'dask'; install that with: pip install '.[dask]'"},
        },
    .out_help = "also write the tables as CSV, Markdown and LaTeX, and index.html, to this folder",
    .check_help = "exit with status 1 if a feed could not be read",
    .examples =
        {
            {"Survey a folder of feeds, without ferries",
             "survey feeds --exclude-route-type 4 --out study"},
            {"Choose the feeds, names and groups yourself", "survey manifest.csv --out study"},
            {"Merge the work of two machines", "survey east/records west/records --out study"},
            {"Use a Dask cluster",
             "survey s3://bucket/feeds --scheduler tcp://scheduler:8786 --out study"},
        },
    .run = run,
};
