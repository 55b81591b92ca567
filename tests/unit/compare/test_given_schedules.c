/* dt_compare_trips(), as a caller of the library sees it. */
#include "base/limits.h"
#include "base/memory.h"
#include "base/table.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static bool append(void *bytes, const char *text, size_t size)
{
    dt_error error;
    return dt_bytes_append(bytes, text, size, &error);
}

/* The table at one minute, without its header, must be `wanted`. */
static void assert_rows(const dt_trip *trips, size_t count, size_t schedules, const char *wanted)
{
    dt_error error;
    dt_bytes csv = {0};
    dt_options *options = dt_options_new(&error);
    assert_true(dt_options_set(options, "epsilon", "1", &error));
    dt_result *result = dt_compare_trips(trips, count, schedules, options, &error);
    assert_non_null(result);
    const dt_table *table = dt_result_table(result, "daytype_similarity");
    assert_true(dt_table_write_csv(table, NULL, append, &csv, &error) && append(&csv, "", 1));
    assert_string_equal(strchr(csv.items, '\n') + 1, wanted);
    free(csv.items);
    dt_result_free(result);
    dt_options_free(options);
}

static void collapses_repeats_and_takes_any_pattern_numbers(void **state)
{
    (void)state;
    const dt_trip trips[] = {
        {1, UINT32_MAX, 60, 630}, {0, UINT32_MAX, 0, 600}, {0, 5, 0, 600}, {0, 5, 0, 600}};
    assert_rows(trips, DT_COUNT(trips), 2,
                "0,1,1,1,2,1,0.5,0.5,1.0,1,0,1,0.5,1,0.6666666666666666,0.5,0.75,nested\n");
}

static void accepts_empty_schedules(void **state)
{
    (void)state;
    const dt_trip trip = {2, 0, 0, 600};
    assert_rows(&trip, 1, 3,
                "0,1,1,0,0,0,0.0,0.0,0.0,0,0,0,0.0,0,1.0,0.0,,identical\n"
                "0,2,1,0,0,1,1.0,0.0,0.0,0,1,1,0.0,1,0.0,1.0,,nested\n"
                "1,2,1,0,0,1,1.0,0.0,0.0,0,1,1,0.0,1,0.0,1.0,,nested\n");
    assert_rows(NULL, 0, 2, "0,1,1,0,0,0,0.0,0.0,0.0,0,0,0,0.0,0,1.0,0.0,,identical\n");
}

static void has_no_rows_without_a_pair(void **state)
{
    (void)state;
    const dt_trip trip = {0, 0, 0, 600};
    assert_rows(&trip, 1, 1, "");
    assert_rows(NULL, 0, 0, "");
}

static void refuses_what_it_cannot_compare(void **state)
{
    (void)state;
    const dt_trip trip = {2, 0, 0, 600};
    dt_error error;
    assert_null(dt_compare_trips(&trip, 1, 2, NULL, &error));
    assert_int_equal(error.status, DT_ERROR_USAGE);
    assert_null(dt_compare_trips(&trip, 1, DT_MAX_COMPARED_DAYTYPES + 1, NULL, &error));
    assert_int_equal(error.status, DT_ERROR_LIMIT);
}

static bool always(void *user)
{
    (void)user;
    return true;
}

static void can_be_cancelled(void **state)
{
    (void)state;
    const dt_trip trips[] = {{0, 0, 0, 600}, {1, 0, 60, 660}};
    dt_error error;
    dt_options *options = dt_options_new(&error);
    dt_options_on_cancel(options, always, NULL);
    assert_null(dt_compare_trips(trips, 2, 2, options, &error));
    assert_int_equal(error.status, DT_ERROR_CANCELLED);
    dt_options_free(options);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(collapses_repeats_and_takes_any_pattern_numbers),
        cmocka_unit_test(accepts_empty_schedules),
        cmocka_unit_test(has_no_rows_without_a_pair),
        cmocka_unit_test(refuses_what_it_cannot_compare),
        cmocka_unit_test(can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
