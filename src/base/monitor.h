/* A lock, with a way to wait until what it guards may have changed. */
#ifndef DT_BASE_MONITOR_H
#define DT_BASE_MONITOR_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_uint changes;
    bool is_watched; /* by a thread that has not gone to sleep */
} dt_monitor;

#define DT_MONITOR_INITIALIZER                                                                     \
    {                                                                                              \
        .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER                     \
    }

typedef enum {
    DT_WAKE_NONE,
    DT_WAKE_ONE,
    DT_WAKE_ALL
} dt_wake;

void dt_monitor_enter(dt_monitor *monitor);
void dt_monitor_leave(dt_monitor *monitor, dt_wake wake);
/* Leaves and enters again. It returns within 50 ms even if nothing has changed, so that the caller
 * can keep reporting progress. */
void dt_monitor_wait(dt_monitor *monitor);
void dt_monitor_destroy(dt_monitor *monitor);

#endif
