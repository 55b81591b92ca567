/* Carries out a request: opens the feeds, analyses, warns, saves, then prints. */
#ifndef DT_CLI_RUN_H
#define DT_CLI_RUN_H

#include "parse.h"

/* `has_findings` is set only under --check. */
bool cli_run(const cli_request *request, bool *has_findings, dt_error *error);
/* Reports a failed write to standard output, unless the reader has merely stopped reading. */
bool cli_finish_stdout(dt_error *error);

#endif
