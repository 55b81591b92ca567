/* Runs tasks on several threads while their memory, taken together, stays within the budget. */
#ifndef DT_ANALYSIS_SURVEY_POOL_H
#define DT_ANALYSIS_SURVEY_POOL_H

#include "base/options.h"

typedef struct dt_pool_worker dt_pool_worker;

/* `options` are the worker's own: library calls made with them heed cancellation, and on the
 * calling thread they keep the progress of the whole pool coming. */
typedef bool (*dt_pool_task)(void *context, size_t index, dt_pool_worker *worker,
                             const dt_options *options, dt_error *error);

/* Runs tasks 0 to count - 1. The first to fail stops the others. */
bool dt_pool_run(const dt_options *options, const char *stage, size_t count, dt_pool_task task,
                 void *context, dt_error *error);

/* Waits until `bytes` fit in the budget, and holds them, in place of any held before, until the
 * task ends. First come, first served; a task that is larger than the budget runs alone. Also sets
 * the threads in the task's options. */
bool dt_pool_reserve(dt_pool_worker *worker, uint64_t bytes, dt_error *error);

#endif
