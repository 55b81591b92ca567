/* Ctrl-C, SIGTERM and SIGHUP cancel the work, so that a save can take back its files. The process
 * then ends by that signal, as a shell expects. */
#ifndef DT_CLI_SIGNALS_H
#define DT_CLI_SIGNALS_H

#include <stdbool.h>

void cli_catch_signals(void);
/* A dt_cancel_fn. */
bool cli_is_interrupted(void *unused);
/* Except while saving, work that has not stopped a second after the signal is cut off. */
void cli_set_saving(bool is_saving);
/* Whether a write met a pipe that nobody reads. */
bool cli_pipe_is_closed(void);
/* Returns only if no signal came. */
void cli_end_if_interrupted(void);

#endif
