#include "analysis/survey/pool.h"

#include "base/number.h"
#include "base/parallel.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

enum {
    WAKE_NANOSECONDS = 50 * 1000 * 1000
};

typedef struct {
    const dt_options *options;
    const char *stage;
    size_t count;
    dt_pool_task task;
    void *context;
    unsigned threads;
    uint64_t budget;

    atomic_size_t next;
    atomic_size_t done;
    atomic_bool stopped;
    dt_error *error; /* written by whoever sets `stopped` */

    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t reserved;
    uint64_t next_ticket;
    uint64_t serving;
} pool;

struct dt_pool_worker {
    pool *pool;
    bool is_caller;
    uint64_t held;
    dt_options options;
};

/* 0 outside a container, or where it sets no limit. */
static uint64_t container_memory(void)
{
    int file = open("/sys/fs/cgroup/memory.max", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    char text[32];
    ssize_t length = read(file, text, sizeof text);
    (void)close(file);
    int64_t bytes = 0;
    bool known = length > 0 && dt_parse_whole(dt_str_trim((dt_str){text, (size_t)length}), &bytes);
    return known ? (uint64_t)bytes : 0;
}

static uint64_t budget_of(const dt_options *options)
{
    if (options->memory != DT_UNSET)
        return (uint64_t)options->memory << 20;
    long pages = sysconf(_SC_PHYS_PAGES);
    uint64_t machine = pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : UINT32_MAX;
    uint64_t container = container_memory();
    return (container > 1 ? DT_MIN(container, machine) : machine) / 2;
}

static void stop(pool *shared, const dt_error *error)
{
    if (!atomic_exchange(&shared->stopped, true))
        *shared->error = *error;
}

static bool should_stop(void *user)
{
    const dt_pool_worker *worker = user;
    pool *shared = worker->pool;
    dt_error error;
    if (worker->is_caller && !atomic_load(&shared->stopped) &&
        !dt_report_progress(shared->options, shared->stage, atomic_load(&shared->done),
                            shared->count, &error))
        stop(shared, &error);
    return atomic_load(&shared->stopped);
}

/* With the lock held. Waits only briefly, so that the calling thread can go on reporting. */
static bool wait_for_change(dt_pool_worker *worker)
{
    pool *shared = worker->pool;
    struct timespec until = {0};
    (void)clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + WAKE_NANOSECONDS) / 1000000000;
    until.tv_nsec = (until.tv_nsec + WAKE_NANOSECONDS) % 1000000000;
    (void)pthread_cond_timedwait(&shared->changed, &shared->lock, &until);
    pthread_mutex_unlock(&shared->lock);
    bool stopped = should_stop(worker);
    pthread_mutex_lock(&shared->lock);
    return !stopped;
}

static void give_back(dt_pool_worker *worker)
{
    pool *shared = worker->pool;
    pthread_mutex_lock(&shared->lock);
    shared->reserved -= worker->held;
    worker->held = 0;
    pthread_cond_broadcast(&shared->changed);
    pthread_mutex_unlock(&shared->lock);
}

/* A task gets the threads that would otherwise be idle: those that its memory keeps from working,
 * and those that have no task left. */
static int share_of_threads(const pool *shared, uint64_t bytes)
{
    uint64_t side_by_side = shared->budget / DT_MAX(bytes, 1);
    side_by_side = DT_MIN(side_by_side, shared->count - atomic_load(&shared->done));
    return (int)DT_MAX(shared->threads / side_by_side, 1);
}

bool dt_pool_reserve(dt_pool_worker *worker, uint64_t bytes, dt_error *error)
{
    pool *shared = worker->pool;
    bytes = DT_MIN(bytes, shared->budget);
    give_back(worker);
    pthread_mutex_lock(&shared->lock);
    uint64_t ticket = shared->next_ticket++;
    bool ok = true;
    while (ok && (ticket != shared->serving || shared->reserved + bytes > shared->budget))
        ok = wait_for_change(worker);
    if (ok) {
        shared->serving++;
        shared->reserved += worker->held = bytes;
        pthread_cond_broadcast(&shared->changed);
    }
    pthread_mutex_unlock(&shared->lock);
    worker->options.threads = share_of_threads(shared, bytes);
    return ok || dt_fail(error, DT_ERROR_CANCELLED, "cancelled");
}

static void wait_for_others(dt_pool_worker *worker)
{
    pool *shared = worker->pool;
    pthread_mutex_lock(&shared->lock);
    while (atomic_load(&shared->done) < shared->count && wait_for_change(worker))
        continue;
    pthread_mutex_unlock(&shared->lock);
}

static void work(void *context, unsigned number)
{
    pool *shared = context;
    dt_pool_worker worker = {shared, number == 0, 0, *shared->options};
    dt_options_on_progress(&worker.options, NULL, NULL);
    dt_options_on_cancel(&worker.options, should_stop, &worker);
    size_t index = 0;
    while (!should_stop(&worker) && (index = atomic_fetch_add(&shared->next, 1)) < shared->count) {
        dt_error error;
        worker.options.threads = 1;
        if (!shared->task(shared->context, index, &worker, &worker.options, &error))
            stop(shared, &error);
        atomic_fetch_add(&shared->done, 1);
        give_back(&worker);
    }
    if (worker.is_caller)
        wait_for_others(&worker);
}

bool dt_pool_run(const dt_options *options, const char *stage, size_t count, dt_pool_task task,
                 void *context, dt_error *error)
{
    pool shared = {.options = options,
                   .stage = stage,
                   .count = count,
                   .task = task,
                   .context = context,
                   .threads = dt_thread_count(options),
                   .budget = budget_of(options),
                   .error = error,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .changed = PTHREAD_COND_INITIALIZER};
    dt_run_workers((unsigned)DT_MIN(shared.threads, count), work, &shared);
    pthread_cond_destroy(&shared.changed);
    pthread_mutex_destroy(&shared.lock);
    return !atomic_load(&shared.stopped) && dt_report_progress(options, stage, count, count, error);
}
