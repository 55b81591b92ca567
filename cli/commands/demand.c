#include "command.h"

static dt_result *run(const cli_call *call, dt_error *error)
{
    return dt_demand(call->feeds[0], call->arguments[1], call->options, error);
}

const cli_command cli_demand_command = {
    .name = "demand",
    .section = CLI_SECTION_MODELS,
    .rank = 30,
    .summary = "set ridership against the DayTypes",
    .description =
        "Gives each DayType's mean boardings, how much of the daily variation DayTypes explain, "
        "the dates that are unusual for their DayType, and the hours and routes whose share of "
        "demand differs most from their share of service.\n"
        "RIDERSHIP is a CSV file with a date and a count in each row, and perhaps an hour and a "
        "route; or GTFS-ride, as a zip, a folder, ridership.txt or board_alight.txt. Columns are "
        "found by their usual names. A missing count is never taken for zero.",
    .arguments = "FEED RIDERSHIP",
    .feed_count = 1,
    .groups = CLI_FEED,
    .options =
        {
            {.name = "date-column"},
            {.name = "count-column"},
            {.name = "hour-column"},
            {.name = "route-column"},
        },
    .out_help = "also write the tables and index.html to this folder",
    .examples =
        {
            {"Set daily counts against the timetable", "demand gtfs.zip boardings.csv"},
            {"Pick the column, and write tables and a page",
             "demand gtfs.zip boardings.csv --count-column rail --out demand"},
            {"Use the GTFS-ride tables inside the feed", "demand gtfs.zip gtfs.zip"},
        },
    .run = run,
};
