#include "output/capture.h"

static void writes_each_kind_of_value(void **state)
{
    (void)state;
    capture out;
    dt_sink *sink = capture_start(&out);
    dt_put_counted(sink, 1, "trip");
    dt_put_repeat(sink, " ", 2);
    dt_put_counted(sink, 4200, "trip");
    dt_put_format(sink, " %s ", "on");
    dt_put_date(sink, DT_LAST_DAY);
    for (int32_t hours = 99; hours <= 100; hours++) {
        dt_put_char(sink, ' ');
        dt_put_time(sink, hours * 3600 + 3599);
    }
    dt_put_time(sink, -61);
    assert_captured(&out, "1 trip  4,200 trips on 9999-12-31 99:59:59 100:59:59-00:01:01");
}

static void pieces_may_cross_the_end_of_the_buffer(void **state)
{
    (void)state;
    static char expected[3 * DT_SINK_SIZE];
    for (size_t gap = 0; gap < 12; gap++) {
        size_t filler = 2 * DT_SINK_SIZE - gap;
        memset(expected, 'x', filler);
        memcpy(expected + filler, "abc123456", sizeof "abc123456");
        capture out;
        dt_sink *sink = capture_start(&out);
        dt_put_bytes(sink, expected, filler);
        dt_put_format(sink, "abc%d", 123);
        dt_put_integer(sink, 456);
        assert_int_equal(dt_sink_size(sink), filler + 9);
        assert_captured(&out, expected);
    }
}

static bool refuse(void *calls, const char *bytes, size_t size)
{
    (void)bytes, (void)size;
    ++*(int *)calls;
    return false;
}

static void a_failed_write_is_the_last_and_is_reported(void **state)
{
    (void)state;
    int calls = 0;
    dt_sink sink;
    dt_error error;
    assert_true(dt_sink_open(&sink, refuse, &calls, &error));
    dt_put_repeat(&sink, "0123456789", DT_SINK_SIZE);
    assert_false(dt_sink_close(&sink, true, &error));
    assert_int_equal(error.status, DT_ERROR_OUTPUT);
    assert_int_equal(calls, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writes_each_kind_of_value),
        cmocka_unit_test(pieces_may_cross_the_end_of_the_buffer),
        cmocka_unit_test(a_failed_write_is_the_last_and_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
