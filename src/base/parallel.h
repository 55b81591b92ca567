/* Threads live for one call: the library keeps no pool. */
#ifndef DT_BASE_PARALLEL_H
#define DT_BASE_PARALLEL_H

#include "base/options.h"

/* At least 1. */
unsigned dt_thread_count(const dt_options *options);

/* Calls `work` on up to `threads` threads and waits. The calling thread is worker 0. Fewer run if
 * the system refuses a thread, so workers must share the work rather than own a part of it. */
void dt_run_workers(unsigned threads, void (*work)(void *context, unsigned worker), void *context);

/* `worker` is below dt_thread_count(), for scratch space. */
typedef bool (*dt_task_fn)(void *context, size_t index, unsigned worker, dt_error *error);

/* The tasks needed for `items` at `per_task` each. */
static inline size_t dt_task_count(size_t items, size_t per_task)
{
    return (items + per_task - 1) / per_task;
}

/* Runs tasks 0 to count - 1, reporting progress as `stage` and heeding cancellation. If several
 * fail, the error is that of the lowest index. */
bool dt_parallel_for(const dt_options *options, const char *stage, size_t count, dt_task_fn task,
                     void *context, dt_error *error);

#endif
