/* What --help prints. */
#ifndef DT_CLI_HELP_H
#define DT_CLI_HELP_H

#include "command.h"

#include <stdio.h>

void cli_print_overview(FILE *stream);
void cli_print_help(const cli_command *command, FILE *stream);

#endif
