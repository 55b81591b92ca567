#include "command.h"

const cli_command cli_report_command = {
    .name = "report",
    .section = CLI_SECTION_UNDERSTAND,
    .rank = 60,
    .summary = "write a page to explore, and figures to print",
    .description =
        "Writes index.html, one file that works offline: the service calendar, trips by "
        "hour, how any two DayTypes differ, which are worth merging, maps of the routes, "
        "the fleet, findings and input warnings.\n"
        "Beside it go the calendar and the distance and containment matrices as SVG, and "
        "the page's numbers as CSV.",
    .arguments = "FEED",
    .feed_count = 1,
    .groups = CLI_FEED,
    .options = {{.name = "epsilon", .help = "the tolerances to choose from (default 0 1 3 5)"},
                {.name = "max-distance"},
                {.name = "holidays"},
                {.name = "terminal-radius"},
                {.name = "layover"},
                {.name = "ridership"},
                {.name = "date-column", .needs = "ridership"},
                {.name = "count-column", .needs = "ridership"},
                {.name = "hour-column", .needs = "ridership"},
                {.name = "route-column", .needs = "ridership"}},
    .out_help = "the folder for the page, figures and tables",
    .needs_out = true,
    .examples =
        {
            {"Write report/index.html", "report gtfs.zip --out report"},
            {"Check holidays too, and set boardings against the service",
             "report gtfs.zip --holidays holidays.ics --ridership counts.csv --out report"},
            {"Report on one operator of a national feed",
             "report gtfs.zip --agency 11 --out report"},
        },
    .analyse = dt_report,
};
