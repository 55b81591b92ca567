#include "analysis/survey/collect.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Any file will do, since one that is no feed still has a hash in its record. */
static bool is_hashed(size_t copies)
{
    dt_error error;
    dt_survey_entries list = {0};
    dt_surveyed_feeds found = {0};
    dt_str label = dt_str_of("a");
    for (size_t i = 0; i < copies; i++)
        assert_true(dt_list_feed(&list, "/bin/sh", 0, label, label, label, &error));
    assert_true(dt_collect_records(&list, dt_options_or_defaults(NULL), &found, &error));
    bool has_hash = found.feeds[0].record.key.content[0] != '\0';
    dt_surveyed_feeds_free(&found);
    dt_survey_entries_free(&list);
    return has_hash;
}

static void test_a_feed_is_hashed_only_to_be_told_from_another(void **state)
{
    (void)state;
    assert_false(is_hashed(1));
    assert_true(is_hashed(2));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_feed_is_hashed_only_to_be_told_from_another),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
