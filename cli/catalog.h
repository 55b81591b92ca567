/* The commands as a whole, and the words that help and the man page share. */
#ifndef DT_CLI_CATALOG_H
#define DT_CLI_CATALOG_H

#include "command.h"

#define CLI_PURPOSE "find and compare the recurring timetables of GTFS feeds"
#define CLI_ABOUT                                                                                  \
    "Finds which dates of a GTFS feed run the same timetable (its DayTypes), how those differ, "   \
    "and what changed between releases. A FEED is a zip or a folder."
#define CLI_EXIT_STATUS                                                                            \
    "0 when done; 1 when --check found something; 2 for bad usage, unusable input or a failed "    \
    "write."

/* What `daytype FEED` runs. */
#define CLI_DEFAULT_COMMAND "summary"

/* NULL when there is none. */
const cli_command *cli_find_command(const char *name);
/* The command listed after `previous`; the first for NULL, and NULL after the last. */
const cli_command *cli_next_command(const cli_command *previous);
const char *cli_section_title(cli_section section);

typedef struct {
    char text[200];
} cli_line;

/* "daytype inspect-route FEED --route-id ID [options]" */
cli_line cli_synopsis(const cli_command *command);

#endif
