#include "base/monitor.h"

#include <sched.h>
#include <time.h>

enum {
    LOOKS_BEFORE_SLEEP = 1000, /* about half a millisecond */
    SLEEP_NANOSECONDS = 50 * 1000 * 1000
};

void dt_monitor_enter(dt_monitor *monitor)
{
    pthread_mutex_lock(&monitor->lock);
}

void dt_monitor_leave(dt_monitor *monitor, dt_wake wake)
{
    if (wake != DT_WAKE_NONE)
        atomic_fetch_add(&monitor->changes, 1);
    pthread_mutex_unlock(&monitor->lock);
    if (wake == DT_WAKE_ONE)
        pthread_cond_signal(&monitor->changed);
    else if (wake == DT_WAKE_ALL)
        pthread_cond_broadcast(&monitor->changed);
}

/* Waking a core can take as long as the wait itself, so one thread stays awake for a while. It
 * yields, in case the thread that it waits for needs its core. */
static bool watch(dt_monitor *monitor)
{
    unsigned seen = atomic_load(&monitor->changes);
    monitor->is_watched = true;
    pthread_mutex_unlock(&monitor->lock);
    for (int look = 0; look < LOOKS_BEFORE_SLEEP && atomic_load(&monitor->changes) == seen; look++)
        (void)sched_yield();
    pthread_mutex_lock(&monitor->lock);
    monitor->is_watched = false;
    return atomic_load(&monitor->changes) != seen;
}

void dt_monitor_wait(dt_monitor *monitor)
{
    if (!monitor->is_watched && watch(monitor))
        return;
    struct timespec until;
    (void)clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += SLEEP_NANOSECONDS;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    (void)pthread_cond_timedwait(&monitor->changed, &monitor->lock, &until);
}

void dt_monitor_destroy(dt_monitor *monitor)
{
    pthread_cond_destroy(&monitor->changed);
    pthread_mutex_destroy(&monitor->lock);
}
