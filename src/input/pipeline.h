/* Runs table jobs on a set of threads. Unpacking a table is serial, so threads take turns at it:
 * each unpacks a block and parses it in its own cache while the next thread unpacks. */
#ifndef DT_INPUT_PIPELINE_H
#define DT_INPUT_PIPELINE_H

#include "input/decode.h"
#include "input/reader.h"

/* A job with what is known of it so far. */
typedef struct {
    const dt_table_job *job;
    uint32_t file; /* in the source, or DT_NONE */
    dt_encoding encoding;
    bool finished; /* such a job is not run again */
    bool failed;
    bool not_utf8;        /* why it failed */
    uint64_t failed_line; /* or 0 */
    dt_error error;
    dt_warnings warnings;
} dt_job_run;

/* A job that fails stops those after it, but not those before. Returns false only when the whole
 * run was cancelled. */
bool dt_run_pipeline(const dt_source *source, dt_job_run *runs, size_t count,
                     const dt_options *options, dt_error *error);

#endif
