#include "output/capture.h"
#include "output/csv.h"

#include <stdio.h>

static void assert_cell(const char *text, bool guard, const char *expected)
{
    capture out;
    dt_put_csv_text(capture_start(&out), dt_str_of(text), guard);
    assert_captured(&out, expected);
}

static void quotes_only_what_needs_it(void **state)
{
    (void)state;
    assert_cell("", true, "");
    assert_cell("Main St & 3rd (north) 前橋", true, "Main St & 3rd (north) 前橋");
    assert_cell("\"A\" gate\"", true, "\"\"\"A\"\" gate\"\"\"");
}

static void finds_a_special_character_at_any_place(void **state)
{
    (void)state;
    for (const char *special = ",\n\r"; *special; special++) {
        for (size_t length = 1; length < 26; length++) {
            for (size_t at = 0; at < length; at++) {
                char text[32] = "";
                char expected[40];
                memset(text, 'a', length);
                text[at] = *special;
                (void)snprintf(expected, sizeof expected, "\"%s\"", text);
                assert_cell(text, false, expected);
            }
        }
    }
}

static void guards_formulas_but_not_numbers(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"=1+1", "'=1+1"},    {"@home", "'@home"}, {"+A1", "'+A1"},       {"-", "'-"},
        {"-1-1", "'-1-1"},    {"\tx", "'\tx"},     {"\rx", "\"'\rx\""},   {"-12", "-12"},
        {"+1.5e3", "+1.5e3"}, {"a=b", "a=b"},      {"-1,5", "\"'-1,5\""},
    };
    for (size_t i = 0; i < DT_COUNT(cases); i++)
        assert_cell(cases[i][0], true, cases[i][1]);
    assert_cell("=1+1", false, "=1+1");
}

static void takes_a_cell_larger_than_the_buffer(void **state)
{
    (void)state;
    static char text[DT_SINK_SIZE + 2];
    memset(text, 'a', sizeof text - 1);
    assert_cell(text, true, text);
    assert_cell(text + 1, true, text + 1);
}

static void writes_every_type(void **state)
{
    (void)state;
    dt_result *result = result_with_every_type();
    capture out;
    assert_true(dt_put_csv_table(capture_start(&out), dt_result_table_at(result, 0),
                                 dt_options_or_defaults(NULL), &out.error));
    assert_captured(&out, "count,share,epsilon_minutes,name,date,time,is_new\n"
                          "-7,1.0,3,\"'=A,1\",2025-01-01,25:01:01,true\n"
                          ",,,,,,\n");
    dt_result_free(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quotes_only_what_needs_it),
        cmocka_unit_test(finds_a_special_character_at_any_place),
        cmocka_unit_test(guards_formulas_but_not_numbers),
        cmocka_unit_test(takes_a_cell_larger_than_the_buffer),
        cmocka_unit_test(writes_every_type),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
