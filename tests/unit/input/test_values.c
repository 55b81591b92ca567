#include "base/memory.h"
#include "input/values.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void test_times(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        int32_t seconds;
    } times[] = {{"08:15:30", 29730},    {"8:15:30", 29730},      {"8:15", 29700},
                 {"147:30:00", 531000},  {"08:15:30.000", 29730}, {"12:05 AM", 300},
                 {"12:05:00 pm", 43500}, {"8:15:30 PM", 72930},   {"07:59:60", 28800}};
    for (size_t i = 0; i < DT_COUNT(times); i++)
        assert_int_equal(dt_read_time(dt_str_of(times[i].text)), times[i].seconds);
    static const char *const others[] = {"",           "8",           "0.34375", "08:75:00",
                                         "-1:00:00",   "8:15:30x",    "8::30",   "14:00 PM",
                                         "08:15:30.5", "123456:00:00"};
    for (size_t i = 0; i < DT_COUNT(others); i++)
        assert_int_equal(dt_read_time(dt_str_of(others[i])), DT_NO_TIME);
}

static void test_dates_with_one_meaning(void **state)
{
    (void)state;
    static const char *const spellings[] = {
        "20260125",    "2026-01-25",          "2026/1/25",
        "20260125.0",  "2026-01-25 00:00:00", "2026-01-25T00:00:00Z",
        "25/01/2026",  "1/25/2026",           "25.1.2026",
        "25 Jan 2026", "25-JAN-2026",         "January 25, 2026"};
    for (size_t i = 0; i < DT_COUNT(spellings); i++) {
        dt_date_clues clues = {0};
        dt_written_date date = 0;
        assert_true(dt_read_date(dt_str_of(spellings[i]), &clues, &date));
        assert_string_equal(dt_date_text(date).text, "2026-01-25");
    }
    static const char *const others[] = {
        "",         "46047",      "2026125",          "20260230",  "2026-01/25",
        "25/01/26", "13/13/2026", "2026-01-25 08:00", "020260125", "Jan Jan 2026"};
    for (size_t i = 0; i < DT_COUNT(others); i++) {
        dt_date_clues clues = {0};
        dt_written_date date = 0;
        assert_false(dt_read_date(dt_str_of(others[i]), &clues, &date));
    }
}

/* How 01/02/2026 is read beside two other dates, or "refused". */
static dt_short_text settled(const char *second, const char *third)
{
    dt_date_clues clues = {0};
    dt_written_date date = 0;
    dt_written_date other = 0;
    assert_true(dt_read_date(dt_str_of("01/02/2026"), &clues, &date));
    assert_true(dt_read_date(dt_str_of(second), &clues, &other));
    assert_true(dt_read_date(dt_str_of(third), &clues, &other));
    bool day_first = false;
    dt_error error;
    return dt_date_order(&clues, &day_first, &error) ? dt_date_text(dt_settle_date(date, day_first))
                                                     : (dt_short_text){"refused"};
}

static void test_other_dates_settle_the_order(void **state)
{
    (void)state;
    assert_string_equal(settled("13/02/2026", "20260301").text, "2026-02-01");
    assert_string_equal(settled("02/13/2026", "20260301").text, "2026-01-02");
    assert_string_equal(settled("03/03/2026", "20260331").text, "refused");
    assert_string_equal(settled("13/02/2026", "02/13/2026").text, "refused");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_times),
        cmocka_unit_test(test_dates_with_one_meaning),
        cmocka_unit_test(test_other_dates_settle_the_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
