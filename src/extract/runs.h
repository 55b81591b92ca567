/* Every run of every trip that has a date, with frequencies expanded, in the order of their
 * specifications and then of trips.txt. */
#ifndef DT_EXTRACT_RUNS_H
#define DT_EXTRACT_RUNS_H

#include "extract/extraction.h"

typedef struct {
    int32_t departure;
    int32_t arrival;
    uint32_t timing;
    uint32_t trip;
} dt_run;

typedef struct {
    dt_run *list;
    uint32_t *pattern_start; /* one more than there are patterns */
} dt_runs;

/* The caller frees both arrays, also on failure. */
bool dt_list_runs(dt_extraction *work, dt_runs *runs);

#endif
