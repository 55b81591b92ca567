#include "base/intern.h"

#include <stdio.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Enough for some strings to share all 32 bits of their hash. */
enum {
    MANY = 300000
};

static dt_str name_of(uint32_t number, char text[static 16])
{
    return (dt_str){text, (size_t)snprintf(text, 16, "%u", number)};
}

static void test_distinct_strings_get_dense_indexes(void **state)
{
    (void)state;
    dt_intern table = {0};
    dt_error error;
    char text[16];
    for (uint32_t i = 0; i < 2 * MANY; i++) {
        uint32_t index = 0;
        assert_true(dt_intern_add(&table, name_of(i % MANY, text), &index, &error));
        assert_int_equal(index, i % MANY);
    }
    for (uint32_t i = 0; i < 2 * MANY; i++) {
        uint32_t found = 0;
        dt_intern_find_all(&table, (dt_str[]){name_of(i, text)}, 1, &found);
        assert_int_equal(found, i < MANY ? i : DT_NONE);
    }
    assert_string_equal(dt_intern_get(&table, 1234).data, "1234");
    dt_intern_free(&table);
}

static void test_a_bulk_load_finds_the_first_of_equals(void **state)
{
    (void)state;
    static const char *const names[] = {"7", "007", "", "7", ""};
    dt_intern table = {0};
    dt_error error;
    for (size_t i = 0; i < DT_COUNT(names); i++)
        assert_true(dt_intern_append(&table, dt_str_of(names[i]), &error));
    uint32_t first[5];
    assert_true(dt_intern_index(&table, first, &error));
    assert_memory_equal(first, ((uint32_t[]){0, 1, 2, 0, 2}), sizeof first);
    assert_int_equal(dt_intern_find(&table, dt_str_of("")), 2);
    dt_intern_free(&table);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_distinct_strings_get_dense_indexes),
        cmocka_unit_test(test_a_bulk_load_finds_the_first_of_equals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
