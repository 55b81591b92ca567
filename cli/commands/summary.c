#include "command.h"

const cli_command cli_summary_command = {
    .name = "summary",
    .section = CLI_SECTION_UNDERSTAND,
    .rank = 0,
    .summary = "show the feed's timetables and calendar on one screen",
    .description =
        "Shows which dates run the same timetable: a calendar, and for each DayType its dates, "
        "trips, service hours and a label in words. Nearest is the most similar other DayType, "
        "with the trips that this one adds (+) and lacks (-).\n"
        "It also names the typical weekday, Saturday and Sunday, and the period in which the feed "
        "is complete. \"daytype FEED\" is short for this command.\n"
        "With --out it writes daytypes.csv and nearest_daytypes.csv, which hold every DayType.",
    .arguments = "FEED",
    .feed_count = 1,
    .groups = CLI_FEED,
    .examples =
        {
            {"See the whole feed", "summary gtfs.zip"},
            {"See the calendar of one route", "summary gtfs.zip --route 7"},
            {"Keep the colours in a pager", "summary gtfs.zip --color | less -R"},
        },
    .analyse = dt_summary,
};
