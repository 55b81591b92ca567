#include "command.h"

const cli_command cli_audit_command = {
    .name = "audit",
    .section = CLI_SECTION_UNDERSTAND,
    .rank = 30,
    .summary = "find likely mistakes in the calendar and timetables",
    .description =
        "Looks for a thin start or end of the feed, gaps with no service, days with under half "
        "their weekday's usual trips, one-off timetables, DayTypes that differ only by small "
        "shifts, and duplicate trips. Findings are ranked by the trips that they touch.\n"
        "With --holidays it also finds holidays that run the ordinary weekday timetable, and "
        "accepts any other service on those dates.\n"
        "With --out it writes findings.csv and duplicate_trips.csv.",
    .arguments = "FEED",
    .feed_count = 1,
    .groups = CLI_FEED,
    .options =
        {
            {.name = "holidays"},
            {.name = "epsilon",
             .help = "the largest shift that counts as small (default 5)",
             .is_single = true},
        },
    .check_help = "exit with status 1 if there are findings",
    .examples =
        {
            {"List the findings", "audit gtfs.zip"},
            {"Check the public holidays too", "audit gtfs.zip --holidays holidays.ics"},
            {"Stop a release that has findings or warnings",
             "audit gtfs.zip --holidays holidays.csv --check --strict"},
        },
    .analyse = dt_audit,
};
