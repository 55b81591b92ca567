/* The library's options for a request. */
#ifndef DT_CLI_SETTINGS_H
#define DT_CLI_SETTINGS_H

#include "parse.h"
#include "progress.h"

typedef enum {
    CLI_FOR_FEEDS,
    CLI_FOR_ANALYSIS
} cli_purpose;

/* What the terminal suggests, overridden by what the user gave. */
dt_options *cli_options_for(const cli_request *request, cli_purpose purpose, cli_progress *progress,
                            dt_error *error);

#endif
