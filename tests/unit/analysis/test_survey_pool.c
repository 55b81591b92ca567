#include "analysis/survey/pool.h"

#include <pthread.h>
#include <sched.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>

#include <cmocka.h>

#define MEGABYTE (UINT64_C(1) << 20)

typedef struct {
    pthread_t caller;
    atomic_uint megabytes_held;
    atomic_uint started;
    atomic_uint finished;
    atomic_bool broke_a_rule;
    uint64_t last_reported;
} trial;

static dt_options options_for(int threads, int memory)
{
    dt_options options = *dt_options_or_defaults(NULL);
    options.threads = threads;
    options.memory = memory;
    return options;
}

static void note_progress(void *user, const char *stage, uint64_t done, uint64_t total)
{
    (void)stage;
    trial *run = user;
    if (!pthread_equal(pthread_self(), run->caller) || done < run->last_reported || done > total)
        run->broke_a_rule = true;
    run->last_reported = done;
}

/* Sizes run from 1 to 13 in a budget of 10; the largest may only run alone. */
static bool hold_memory(void *context, size_t index, dt_pool_worker *worker,
                        const dt_options *options, dt_error *error)
{
    (void)options;
    trial *run = context;
    unsigned size = (unsigned)(index * 7 % 13) + 1;
    if (!dt_pool_reserve(worker, size * MEGABYTE, error))
        return false;
    unsigned others = atomic_fetch_add(&run->megabytes_held, size);
    if (others > 0 && others + size > 10)
        run->broke_a_rule = true;
    (void)sched_yield();
    run->megabytes_held -= size;
    run->finished++;
    return true;
}

static void tasks_stay_within_the_budget(void **state)
{
    (void)state;
    trial run = {.caller = pthread_self()};
    dt_options options = options_for(8, 10);
    dt_options_on_progress(&options, note_progress, &run);
    dt_error error;
    assert_true(dt_pool_run(&options, "Testing", 200, hold_memory, &run, &error));
    assert_int_equal(run.finished, 200);
    assert_int_equal(run.last_reported, 200);
    assert_false(run.broke_a_rule);
}

/* Ends only by cancellation, and only once three tasks run at the same time. */
static bool work_for_ever(void *context, size_t index, dt_pool_worker *worker,
                          const dt_options *options, dt_error *error)
{
    (void)index;
    trial *run = context;
    if (!dt_pool_reserve(worker, 3 * MEGABYTE, error))
        return false;
    run->started++;
    while (dt_report_progress(options, "Inner", 0, 0, error))
        (void)sched_yield();
    return false;
}

static bool three_have_started(void *user)
{
    return ((trial *)user)->started >= 3;
}

static void cancelling_stops_running_and_waiting_tasks(void **state)
{
    (void)state;
    trial run = {.caller = pthread_self()};
    dt_options options = options_for(5, 10);
    dt_options_on_cancel(&options, three_have_started, &run);
    dt_error error;
    assert_false(dt_pool_run(&options, "Testing", 100, work_for_ever, &run, &error));
    assert_int_equal(error.status, DT_ERROR_CANCELLED);
    assert_in_range(run.started, 3, 5);
}

static bool fail_first(void *context, size_t index, dt_pool_worker *worker,
                       const dt_options *options, dt_error *error)
{
    return index == 0 ? dt_fail(error, DT_ERROR_OUTPUT, "the disk is full")
                      : work_for_ever(context, index, worker, options, error);
}

static void a_failure_is_reported_and_not_the_cancelling_it_causes(void **state)
{
    (void)state;
    trial run = {0};
    dt_options options = options_for(4, 10);
    dt_error error;
    assert_false(dt_pool_run(&options, "Testing", 100, fail_first, &run, &error));
    assert_string_equal(error.message, "the disk is full");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tasks_stay_within_the_budget),
        cmocka_unit_test(cancelling_stops_running_and_waiting_tasks),
        cmocka_unit_test(a_failure_is_reported_and_not_the_cancelling_it_causes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
