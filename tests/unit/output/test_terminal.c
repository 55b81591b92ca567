#include "output/capture.h"
#include "output/terminal.h"

static void widths_are_columns_on_the_screen(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        size_t width;
    } cases[] = {{"", 0},     {"Zürich", 6}, {"Zu\xcc\x88rich", 6}, {"前橋駅", 6},
                 {"ｶﾅ", 2},   {"Ａ", 2},     {"서울", 4},           {"🚌", 2},
                 {"\x1b", 4}, {"\xff", 4}};
    for (size_t i = 0; i < DT_COUNT(cases); i++)
        assert_int_equal(dt_text_width(dt_str_of(cases[i].text)), cases[i].width);
}

static void controls_are_shown_and_not_obeyed(void **state)
{
    (void)state;
    capture out;
    dt_put_safe(capture_start(&out), dt_str_of("a\x1b[2J\n\xc2\x9b\xff"));
    assert_captured(&out, "a\\x1b[2J\\x0a\\u009b\\xff");
}

static void cutting_never_splits_a_wide_character(void **state)
{
    (void)state;
    capture out;
    dt_sink *sink = capture_start(&out);
    for (size_t width = 0; width <= 7; width++) {
        dt_put_left(sink, dt_str_of("前橋駅"), width);
        dt_put_char(sink, '|');
    }
    dt_put_right(sink, dt_str_of("前橋駅"), 4);
    assert_captured(&out, "|…|… |前…|前… |前橋…|前橋駅|前橋駅 | 前…");
}

static void wraps_at_spaces_or_where_it_must(void **state)
{
    (void)state;
    capture out;
    dt_put_wrapped(capture_start(&out), dt_str_of("four weekdays run abcdefghijklmnop"), 2, 15);
    assert_captured(&out, "four weekdays\n  run\n  abcdefghijklm\n  nop\n");
}

static void styles_need_the_option(void **state)
{
    (void)state;
    capture out;
    dt_put_heading(capture_start(&out), &(dt_options){.color = false}, "a");
    dt_put_heading(&out.sink, &(dt_options){.color = true}, "b");
    assert_captured(&out, "a\n\x1b[1mb\x1b[0m\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(widths_are_columns_on_the_screen),
        cmocka_unit_test(controls_are_shown_and_not_obeyed),
        cmocka_unit_test(cutting_never_splits_a_wide_character),
        cmocka_unit_test(wraps_at_spaces_or_where_it_must),
        cmocka_unit_test(styles_need_the_option),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
