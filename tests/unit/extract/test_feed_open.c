#include "extract/feed.h"

#include <pthread.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define SAMPLE DT_SOURCE_DIR "/examples/sample-feed"

typedef struct {
    pthread_t caller;
    unsigned calls;
    unsigned cancel_at;
    bool well_behaved;
} watcher;

static void watch_progress(void *user, const char *stage, uint64_t done, uint64_t total)
{
    watcher *watch = user;
    watch->well_behaved &=
        pthread_equal(pthread_self(), watch->caller) && stage[0] && done <= total;
}

static bool watch_cancel(void *user)
{
    watcher *watch = user;
    watch->well_behaved &= pthread_equal(pthread_self(), watch->caller) != 0;
    return ++watch->calls >= watch->cancel_at;
}

static dt_feed *open_watched(watcher *watch, const char *threads, dt_error *error)
{
    dt_options *options = dt_options_new(error);
    assert_true(dt_options_set(options, "threads", threads, error));
    dt_options_on_progress(options, watch_progress, watch);
    dt_options_on_cancel(options, watch_cancel, watch);
    dt_feed *feed = dt_feed_open(SAMPLE, options, error);
    dt_options_free(options);
    return feed;
}

static void test_every_moment_can_cancel(void **state)
{
    (void)state;
    dt_feed *feed = NULL;
    unsigned moment = 1;
    for (; !feed; moment++) {
        dt_error error;
        watcher watch = {pthread_self(), 0, moment, true};
        feed = open_watched(&watch, "1", &error);
        assert_true(feed ? watch.calls < moment : error.status == DT_ERROR_CANCELLED);
    }
    assert_true(moment > 10);
    dt_feed_free(feed);
}

static void test_callbacks_stay_on_the_calling_thread(void **state)
{
    (void)state;
    for (unsigned round = 1; round < 40; round++) {
        dt_error error;
        watcher watch = {pthread_self(), 0, round, true};
        dt_feed *feed = open_watched(&watch, "8", &error);
        assert_true(watch.well_behaved && watch.calls > 0);
        assert_true(feed || error.status == DT_ERROR_CANCELLED);
        dt_feed_free(feed);
    }
}

static void *count_pairs(void *feed)
{
    dt_error error;
    dt_result *result = dt_compare(feed, NULL, &error);
    bool right = result && dt_table_row_count(dt_result_table(result, "daytype_similarity")) == 84;
    dt_result_free(result);
    return right ? feed : NULL;
}

static void test_threads_may_share_a_feed(void **state)
{
    (void)state;
    dt_error error;
    dt_feed *feed = dt_feed_open(SAMPLE, NULL, &error);
    assert_non_null(feed);
    pthread_t threads[4];
    for (size_t i = 0; i < DT_COUNT(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, count_pairs, feed), 0);
    for (size_t i = 0; i < DT_COUNT(threads); i++) {
        void *answer = NULL;
        assert_int_equal(pthread_join(threads[i], &answer), 0);
        assert_non_null(answer);
    }
    dt_feed_free(feed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_moment_can_cancel),
        cmocka_unit_test(test_callbacks_stay_on_the_calling_thread),
        cmocka_unit_test(test_threads_may_share_a_feed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
