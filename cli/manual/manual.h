/* Writes the man page and the shell completions, at build time, from the commands' declarations. */
#ifndef DT_CLI_MANUAL_H
#define DT_CLI_MANUAL_H

#include "catalog.h"
#include "flags.h"

#include <stdio.h>

void cli_write_man_page(FILE *out);
void cli_write_bash_completion(FILE *out);
void cli_write_zsh_completion(FILE *out);
void cli_write_fish_completion(FILE *out);

#endif
