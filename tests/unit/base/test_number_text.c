/* tests/cli/test_numbers.py also holds these functions against Python's on many values. */
#include "base/number_text.h"

#include <float.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void assert_number(dt_number_text number, const char *expected)
{
    assert_string_equal(number.text, expected);
}

static void writes_whole_numbers(void **state)
{
    (void)state;
    assert_number(dt_integer_text(0), "0");
    assert_number(dt_integer_text(INT64_MIN), "-9223372036854775808");
    assert_number(dt_count_text(-999), "-999");
    assert_number(dt_count_text(1000), "1,000");
    assert_number(dt_count_text(INT64_MIN), "-9,223,372,036,854,775,808");
}

static void writes_the_shortest_real(void **state)
{
    (void)state;
    assert_number(dt_real_text(0), "0.0");
    assert_number(dt_real_text(1), "1.0");
    assert_number(dt_real_text(0.1 + 0.2), "0.30000000000000004");
    assert_number(dt_real_text(1e-4), "0.0001");
    assert_number(dt_real_text(1e-5), "1e-05");
    assert_number(dt_real_text(1e15), "1000000000000000.0");
    assert_number(dt_real_text(1e16), "1e+16");
    assert_number(dt_real_text(0x1p-36), "1.4551915228366852e-11");
    assert_number(dt_real_text(0x1p-44), "5.684341886080802e-14");
    assert_number(dt_real_text(-DBL_MAX), "-1.7976931348623157e+308");
    assert_number(dt_real_text(DBL_TRUE_MIN), "5e-324");
    assert_number(dt_plain_text(3), "3");
    assert_number(dt_plain_text(0.5), "0.5");
}

static void rounds_the_exact_value(void **state)
{
    (void)state;
    assert_number(dt_fixed_text(0.125, 2), "0.12");
    assert_number(dt_fixed_text(0.0005, 3), "0.001");
    assert_number(dt_fixed_text(0.9996, 3), "1.000");
    assert_number(dt_fixed_text(-0.01, 1), "0.0");
    assert_number(dt_fixed_text(-2.5, 0), "-2");
    assert_number(dt_fixed_text(NAN, 2), "nan");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writes_whole_numbers),
        cmocka_unit_test(writes_the_shortest_real),
        cmocka_unit_test(rounds_the_exact_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
