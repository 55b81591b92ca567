/* Lines for standard error, and the exit statuses. */
#ifndef DT_CLI_MESSAGE_H
#define DT_CLI_MESSAGE_H

#include "daytype.h"

#include <stdio.h>

enum {
    CLI_EXIT_DONE = 0,
    CLI_EXIT_FINDINGS = 1,
    CLI_EXIT_FAILED = 2
};

/* Sets a usage error and returns false. */
bool cli_refuse(dt_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool cli_out_of_memory(dt_error *error);

/* Shows control characters and broken UTF-8 as escapes. */
void cli_put_safe(const char *text, FILE *stream);

void cli_print_error(const dt_error *error);
void cli_print_warning(const char *feed, const char *message);

#endif
