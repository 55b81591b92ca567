#include "base/str.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static bool trims_to(const char *text, const char *expected)
{
    return dt_str_equal(dt_str_trim(dt_str_of(text)), dt_str_of(expected));
}

static void test_trimming(void **state)
{
    (void)state;
    assert_true(trims_to("                   \r", ""));
    assert_true(trims_to("\xEF\xBB\xBF \xC2\xA0          x y\t\xE3\x80\x80 \xC2\xA0", "x y"));
    assert_true(trims_to("\xC3\xA0 \xC3\xA0", "\xC3\xA0 \xC3\xA0"));
}

static void test_three_bytes_are_valid_when_they_decode(void **state)
{
    (void)state;
    for (unsigned pair = 0xE000; pair <= 0xF0FF; pair++) {
        for (unsigned last = 0x7F; last <= 0xC0; last += 0x20 + last % 2) {
            const char bytes[] = {(char)(pair >> 8), (char)pair, (char)last};
            uint32_t code_point = 0;
            dt_str text = {bytes, sizeof bytes};
            assert_int_equal(dt_utf8_is_valid(text), dt_utf8_decode(text, &code_point) == 3);
        }
    }
    assert_false(dt_utf8_is_valid(dt_str_of("\xED\xA0\x80")));
    assert_true(dt_utf8_is_valid(dt_str_of("\xE9\xA7\x85")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_trimming),
        cmocka_unit_test(test_three_bytes_are_valid_when_they_decode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
