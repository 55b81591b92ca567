/* A bar on standard error, once work has lasted long enough to need one. */
#ifndef DT_CLI_PROGRESS_H
#define DT_CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool is_wanted;
    bool is_shown;
    int64_t next_draw; /* milliseconds */
    unsigned draws;
} cli_progress;

/* Shows nothing unless standard error is a terminal. */
cli_progress cli_progress_start(bool is_wanted);
/* A dt_progress_fn. */
void cli_progress_update(void *progress, const char *stage, uint64_t done, uint64_t total);
/* Call before printing anything else. */
void cli_progress_clear(cli_progress *progress);

#endif
