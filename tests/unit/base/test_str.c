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

static bool decodes_whole(dt_str text)
{
    uint32_t code_point = 0;
    size_t size = 1;
    while (text.length > 0 && (size = dt_utf8_decode(text, &code_point)) > 0)
        text = dt_str_after(text, size);
    return size > 0;
}

/* Long text is checked many bytes at a time, so each place near an edge of those is tried. */
static void test_long_text_is_valid_when_it_decodes(void **state)
{
    (void)state;
    static const unsigned char edges[] = {'a',  0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1,
                                          0xC2, 0xE0, 0xED, 0xEF, 0xF0, 0xF4, 0xF5};
    static const size_t places[] = {0, 1, 2, 60, 127, 128, 129, 130, 131, 255, 256, 257, 258};
    const size_t count = sizeof edges;
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        char text[300];
        memset(text, 'a', sizeof text);
        for (size_t choice = 0; choice < count * count * count * count; choice++) {
            for (size_t byte = 0, rest = choice; byte < 4; byte++, rest /= count)
                text[places[i] + byte] = (char)edges[rest % count];
            dt_str some = {text, choice % 2 ? sizeof text : 259};
            assert_int_equal(dt_utf8_is_valid(some), decodes_whole(some));
        }
    }
}

static void test_taking_parts(void **state)
{
    (void)state;
    dt_str text = dt_str_of("a,,bc");
    const char *const parts[] = {"a", "", "bc", ""};
    for (size_t i = 0; i < 4; i++)
        assert_true(dt_str_equal(dt_take_until(&text, ','), dt_str_of(parts[i])));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_trimming),
        cmocka_unit_test(test_long_text_is_valid_when_it_decodes),
        cmocka_unit_test(test_taking_parts),
        cmocka_unit_test(test_three_bytes_are_valid_when_they_decode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
