#include "base/number_text.h"
#include "base/result.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static const dt_column one_text[] = {{"name", DT_TYPE_TEXT}};
static const dt_column one_integer[] = {{"number", DT_TYPE_INTEGER}};

static void stored_text_is_copied_and_stays_put(void **state)
{
    (void)state;
    dt_error error;
    dt_result *result = dt_result_new("test", &error);
    dt_table *table = dt_result_add_table(result, "names", one_text, 1, &error);
    for (int64_t i = 0; i < 5000; i++) {
        dt_number_text digits = dt_integer_text(i);
        dt_value row[] = {dt_word(digits.text)};
        assert_true(dt_table_add_row(table, row, &error));
    }
    dt_cursor *cursor = dt_cursor_open(dt_result_table(result, "names"), &error);
    for (int64_t i = 0; i < 5000; i++) {
        dt_number_text digits = dt_integer_text(i);
        assert_string_equal(dt_cursor_next(cursor)->text, digits.text);
    }
    assert_null(dt_cursor_next(cursor));
    assert_null(dt_result_table(result, "others"));
    assert_null(dt_result_table_at(result, 1));
    dt_cursor_close(cursor);
    dt_result_free(result);
}

static void count_up(const void *context, void *state, dt_value *row)
{
    (void)context;
    row[0] = dt_integer(++*(int64_t *)state);
}

static void each_cursor_of_a_stream_has_its_own_place(void **state)
{
    (void)state;
    dt_error error;
    dt_result *result = dt_result_new("test", &error);
    dt_row_source source = {NULL, sizeof(int64_t), 2, count_up};
    assert_true(dt_result_add_stream(result, "numbers", one_integer, 1, source, &error));
    dt_cursor *a = dt_cursor_open(dt_result_table_at(result, 0), &error);
    dt_cursor *b = dt_cursor_open(dt_result_table_at(result, 0), &error);
    assert_int_equal(dt_cursor_next(a)->integer, 1);
    assert_int_equal(dt_cursor_next(a)->integer, 2);
    assert_null(dt_cursor_next(a));
    assert_int_equal(dt_cursor_next(b)->integer, 1);
    dt_cursor_close(a);
    dt_cursor_close(b);
    dt_result_free(result);
}

static void mark_released(void *flag)
{
    *(bool *)flag = true;
}

static void kept_objects_last_until_the_last_owner_goes(void **state)
{
    (void)state;
    dt_error error;
    bool is_released = false;
    dt_result *result = dt_result_new("test", &error);
    assert_true(dt_result_keep(result, &is_released, mark_released, &error));
    dt_result *other = dt_result_retain(dt_table_owner(dt_result_overview(result)));
    dt_result_free(result);
    assert_false(is_released);
    dt_result_free(other);
    assert_true(is_released);
}

static void facts_and_warnings_are_not_repeated(void **state)
{
    (void)state;
    static const dt_warning_kind kind = {"odd", "trip", "that is odd"};
    static dt_warnings warnings;
    dt_warn(&warnings, &kind, "trips.txt", dt_str_of("t1"));
    dt_error error;
    dt_result *result = dt_result_new("test", &error);
    for (int i = 0; i < 3; i++) {
        assert_true(dt_result_add_fact(result, "n", DT_TYPE_INTEGER, dt_integer(i), &error));
        assert_true(dt_result_add_warnings(result, i < 2 ? "a.zip" : "b.zip", &warnings, &error));
    }
    assert_int_equal(dt_table_column_count(dt_result_overview(result)), 1);
    assert_int_equal(dt_result_fact(result, "n").integer, 0);
    assert_true(dt_result_fact(result, "m").is_null);
    assert_int_equal(dt_table_row_count(dt_result_warnings(result)), 2);
    dt_result_free(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stored_text_is_copied_and_stays_put),
        cmocka_unit_test(each_cursor_of_a_stream_has_its_own_place),
        cmocka_unit_test(kept_objects_last_until_the_last_owner_goes),
        cmocka_unit_test(facts_and_warnings_are_not_repeated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
