#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

enum {
    MOST_THREADS = 64,
    STACK_BYTES = 1 << 20
};

static long usable_cores(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

unsigned dt_thread_count(const dt_options *options)
{
    long count = options->threads > 0 ? options->threads : usable_cores();
    return count < 1 ? 1 : (unsigned)DT_MIN(count, MOST_THREADS);
}

typedef struct {
    pthread_t thread;
    void (*work)(void *context, unsigned worker);
    void *context;
    unsigned index;
} worker_thread;

static void *start_worker(void *argument)
{
    worker_thread *worker = argument;
    worker->work(worker->context, worker->index);
    return NULL;
}

/* In a virtual machine Linux often queues a new thread behind its creator, and takes ten
 * milliseconds to move it to an idle core. So it starts on another core, and is then set free. */
static bool start_thread(worker_thread *worker, pthread_attr_t *attributes)
{
#ifdef __GLIBC__
    cpu_set_t allowed;
    int own = sched_getcpu();
    if (own >= 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0 &&
        CPU_COUNT(&allowed) > 1) {
        cpu_set_t others = allowed;
        CPU_CLR((size_t)own, &others);
        if (pthread_attr_setaffinity_np(attributes, sizeof others, &others) == 0 &&
            pthread_create(&worker->thread, attributes, start_worker, worker) == 0) {
            (void)pthread_setaffinity_np(worker->thread, sizeof allowed, &allowed);
            return true;
        }
        (void)pthread_attr_setaffinity_np(attributes, 0, &allowed);
    }
#endif
    return pthread_create(&worker->thread, attributes, start_worker, worker) == 0;
}

void dt_run_workers(unsigned threads, void (*work)(void *context, unsigned worker), void *context)
{
    worker_thread workers[MOST_THREADS];
    unsigned running = 1;
    pthread_attr_t attributes;
    if (threads > 1 && pthread_attr_init(&attributes) == 0) {
        /* Set, because defaults range from too small (musl) to a waste of address space. */
        (void)pthread_attr_setstacksize(&attributes, STACK_BYTES);
        for (; running < threads && running < MOST_THREADS; running++) {
            worker_thread *worker = &workers[running];
            *worker = (worker_thread){.work = work, .context = context, .index = running};
            if (!start_thread(worker, &attributes))
                break;
        }
        (void)pthread_attr_destroy(&attributes);
    }
    work(context, 0);
    for (unsigned i = 1; i < running; i++)
        (void)pthread_join(workers[i].thread, NULL);
}

typedef struct {
    const dt_options *options;
    const char *stage;
    size_t count;
    dt_task_fn task;
    void *context;
    atomic_size_t next;
    atomic_bool stopped;
    pthread_mutex_t lock;
    size_t failed_index;
    dt_error *error;
} task_loop;

static void record_failure(task_loop *loop, size_t index, const dt_error *error)
{
    atomic_store(&loop->stopped, true);
    pthread_mutex_lock(&loop->lock);
    if (index < loop->failed_index) {
        loop->failed_index = index;
        *loop->error = *error;
    }
    pthread_mutex_unlock(&loop->lock);
}

static void run_tasks(void *context, unsigned worker)
{
    task_loop *loop = context;
    while (!atomic_load(&loop->stopped)) {
        size_t index = atomic_fetch_add(&loop->next, 1);
        if (index >= loop->count)
            return;
        dt_error error;
        bool go_on = worker != 0 ||
                     dt_report_progress(loop->options, loop->stage, index, loop->count, &error);
        if (!go_on || !loop->task(loop->context, index, worker, &error))
            record_failure(loop, index, &error);
    }
}

bool dt_parallel_for(const dt_options *options, const char *stage, size_t count, dt_task_fn task,
                     void *context, dt_error *error)
{
    task_loop loop = {.options = options,
                      .stage = stage,
                      .count = count,
                      .task = task,
                      .context = context,
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .failed_index = SIZE_MAX,
                      .error = error};
    size_t threads = dt_thread_count(options);
    dt_run_workers((unsigned)DT_MIN(threads, count), run_tasks, &loop);
    pthread_mutex_destroy(&loop.lock);
    return loop.failed_index == SIZE_MAX;
}
