/* Finds the flag that a word names, or says what was probably meant. */
#ifndef DT_CLI_LOOKUP_H
#define DT_CLI_LOOKUP_H

#include "flags.h"

/* `word` starts with '-', and may go on with "=value". */
const cli_flag *cli_look_up(const cli_command *command, const cli_flags *flags, const char *word,
                            dt_error *error);
/* Whether gtfs-daytype has a flag of this name. */
bool cli_is_inherited(const cli_flag *flag);

#endif
