#include "compare/correspondence.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static dt_feed *open_sample(const char *option, const char *value)
{
    dt_error error;
    dt_options *options = dt_options_new(&error);
    assert_non_null(options);
    assert_true(dt_options_set(options, option, value, &error));
    dt_feed *feed = dt_feed_open(DT_SOURCE_DIR "/examples/sample-feed", options, &error);
    assert_non_null(feed);
    dt_options_free(options);
    return feed;
}

static void refuses_feeds_that_were_read_differently(void **state)
{
    (void)state;
    static const char *const options[][2] = {{"key-method", "stop_ids"},
                                             {"h3-resolution", "9"},
                                             {"times", "all"},
                                             {"frequencies", "ignore"}};
    dt_feed *plain = open_sample("threads", "1");
    for (size_t i = 0; i < DT_COUNT(options); i++) {
        dt_error error;
        dt_feed *other = open_sample(options[i][0], options[i][1]);
        assert_null(dt_diff(plain, other, NULL, &error));
        assert_int_equal(error.status, DT_ERROR_USAGE);
        assert_non_null(strstr(error.message, options[i][0]));
        dt_feed_free(other);
    }
    dt_feed_free(plain);
}

static void links_within_a_feed_go_both_ways(void **state)
{
    (void)state;
    dt_error error;
    dt_feed *feed = open_sample("threads", "1");
    dt_options options = *dt_options_or_defaults(NULL);
    dt_pattern_links links;
    assert_true(dt_links_within(feed, &options, NULL, &links, &error));
    assert_null(links.start);
    options.stop_tolerance = options.path_tolerance = 3000;
    assert_true(dt_links_within(feed, &options, NULL, &links, &error));
    assert_true(links.start[feed->patterns.count] > feed->patterns.count);
    for (uint32_t a = 0; a < feed->patterns.count; a++) {
        assert_true(dt_patterns_are_linked(&links, a, a));
        for (uint32_t link = links.start[a]; link < links.start[a + 1]; link++)
            assert_true(dt_patterns_are_linked(&links, links.targets[link], a));
    }
    dt_pattern_links_free(&links);
    dt_feed_free(feed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refuses_feeds_that_were_read_differently),
        cmocka_unit_test(links_within_a_feed_go_both_ways),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
