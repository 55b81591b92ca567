/* Every run of every trip that has a date, with frequencies expanded, in the order of their
 * specifications and then of trips.txt. */
#ifndef DT_EXTRACT_RUNS_H
#define DT_EXTRACT_RUNS_H

#include "extract/extraction.h"

/* The pattern is known from where a run lies, so its field holds the trip. That lets the runs
 * become the specifications in place. */
typedef dt_spec dt_run;

static inline uint32_t dt_run_trip(dt_run run)
{
    return run.pattern;
}

typedef struct {
    dt_run *list;
    uint32_t *pattern_start; /* one more than there are patterns */
} dt_runs;

/* The caller frees both arrays, also on failure. */
bool dt_list_runs(dt_extraction *work, dt_runs *runs);

#endif
