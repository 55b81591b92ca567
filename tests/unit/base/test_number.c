#include "base/memory.h"
#include "base/number.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void test_reals_round_as_strtod_does(void **state)
{
    (void)state;
    static const char *const texts[] = {"44.3894",
                                        "-79.690300000000001",
                                        "+.5",
                                        "5.",
                                        "0",
                                        "1e-5",
                                        "4.43894E+01",
                                        "0.000000000000000000123",
                                        "139.76712345678901234567890123"};
    for (size_t i = 0; i < DT_COUNT(texts); i++) {
        double value = -1;
        double expected = strtod(texts[i], NULL);
        assert_true(dt_parse_real(dt_str_of(texts[i]), false, &value));
        assert_memory_equal(&value, &expected, sizeof value);
    }
}

static void test_what_is_no_real(void **state)
{
    (void)state;
    static const char *const texts[] = {"",   "-",     ".",     "nan",  "inf",
                                        "1e", "1e999", "1.2.3", "0x10", "4,5"};
    double value = 0;
    for (size_t i = 0; i < DT_COUNT(texts); i++)
        assert_false(dt_parse_real(dt_str_of(texts[i]), false, &value));
    assert_true(dt_parse_real(dt_str_of("4,5"), true, &value) && value == 4.5);
}

static void test_whole_numbers(void **state)
{
    (void)state;
    int64_t value = 0;
    assert_true(dt_parse_whole(dt_str_of("007"), &value) && value == 7);
    assert_true(dt_parse_whole(dt_str_of("-12.00"), &value) && value == -12);
    assert_true(dt_parse_whole(dt_str_of("3,0"), &value) && value == 3);
    static const char *const others[] = {"", "1.5", "1,000", "1 2", "99999999999999999999"};
    for (size_t i = 0; i < DT_COUNT(others); i++)
        assert_false(dt_parse_whole(dt_str_of(others[i]), &value));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_reals_round_as_strtod_does),
        cmocka_unit_test(test_what_is_no_real),
        cmocka_unit_test(test_whole_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
