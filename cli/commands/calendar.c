#include "command.h"

const cli_command cli_calendar_command = {
    .name = "calendar",
    .section = CLI_SECTION_UNDERSTAND,
    .rank = 20,
    .summary = "list each date with its DayType",
    .description = "Lists every date that has service, with its DayType and that DayType's first "
                   "date, trips and number of dates.\n"
                   "Here --start-date and --end-date only choose the rows, so DayTypes keep the "
                   "numbers that they have in the whole feed.",
    .arguments = "FEED",
    .feed_count = 1,
    .groups = CLI_FEED,
    .options =
        {
            {.name = "start-date", .help = "the first date to show", .after_feeds = true},
            {.name = "end-date", .help = "the last date to show", .after_feeds = true},
        },
    .out_value = "FILE",
    .out_help = "also write the rows to this CSV file; - prints them",
    .examples =
        {
            {"Show every date", "calendar gtfs.zip"},
            {"Look at the turn of the year",
             "calendar gtfs.zip --start-date 2025-12-20 --end-date 2026-01-06"},
            {"Pass the rows on as CSV", "calendar gtfs.zip --out -"},
        },
    .analyse = dt_calendar,
};
