#include "base/date.h"

#include <time.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void test_days_agree_with_the_c_library(void **state)
{
    (void)state;
    for (dt_day day = DT_FIRST_DAY; day <= DT_LAST_DAY; day += day > 0 && day < 50000 ? 1 : 11) {
        time_t seconds = (time_t)day * 86400;
        struct tm expected;
        assert_non_null(gmtime_r(&seconds, &expected));
        dt_civil civil = dt_day_to_civil(day);
        assert_int_equal(civil.year, expected.tm_year + 1900);
        assert_int_equal(civil.month, expected.tm_mon + 1);
        assert_int_equal(civil.day, expected.tm_mday);
        assert_int_equal(dt_weekday(day), (expected.tm_wday + 6) % 7);
        dt_day back = 0;
        assert_true(dt_parse_date(dt_str_of(dt_date_text(day).text), &back));
        assert_int_equal(back, day);
    }
}

static void test_times_keep_all_their_hours(void **state)
{
    (void)state;
    assert_string_equal(dt_time_text(0).text, "00:00:00");
    assert_string_equal(dt_time_text(88200).text, "24:30:00");
    assert_string_equal(dt_time_text(531001).text, "147:30:01");
    assert_string_equal(dt_time_text(-61).text, "-00:01:01");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_days_agree_with_the_c_library),
        cmocka_unit_test(test_times_keep_all_their_hours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
