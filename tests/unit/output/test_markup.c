#include "output/base64.h"
#include "output/capture.h"
#include "output/markup.h"

#include <inttypes.h>

static void arguments_are_escaped_and_the_format_is_not(void **state)
{
    (void)state;
    capture out;
    dt_markup(capture_start(&out), "<b title=\"%s\">%.*s</b>", "\"'&", 5, "<i>%s and more");
    assert_captured(&out, "<b title=\"&quot;&#39;&amp;\">&lt;i&gt;%s</b>");
}

static void what_xml_forbids_is_replaced(void **state)
{
    (void)state;
    static const char text[] = "a\n\0\x1b\xff\xef\xbf\xbe\xe2\x80\xa8前";
    capture out;
    dt_markup_text(capture_start(&out), (dt_str){text, sizeof text - 1});
    assert_captured(&out, "a \uFFFD\uFFFD\uFFFD\uFFFD\uFFFD前");
}

static void writes_numbers(void **state)
{
    (void)state;
    capture out;
    dt_markup(capture_start(&out), "%d %u %zu %" PRId64 " %llu %.0f %.3f %g %g %g %g #%06x 5%%", -1,
              UINT32_MAX, (size_t)7, INT64_MIN, 9ULL, 2.6, 0.1, 100.0, 1.5, 1.006, -0.001, 0xabcU);
    assert_captured(&out,
                    "-1 4294967295 7 -9223372036854775808 9 3 0.100 100 1.5 1.01 0 #000abc 5%");
}

static void an_unknown_conversion_fails_the_write(void **state)
{
    (void)state;
    capture out;
    dt_markup(capture_start(&out), "%e %s", 1.0, "text");
    assert_false(dt_sink_close(&out.sink, true, &out.error));
    free(out.bytes.items);
}

static void base64_pads_each_length(void **state)
{
    (void)state;
    capture out;
    capture_start(&out);
    for (size_t size = 0; size <= 4; size++) {
        dt_put_base64(&out.sink, "\xff\xef\x00z", size);
        dt_put_char(&out.sink, ' ');
    }
    assert_captured(&out, " /w== /+8= /+8A /+8Aeg== ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arguments_are_escaped_and_the_format_is_not),
        cmocka_unit_test(what_xml_forbids_is_replaced),
        cmocka_unit_test(writes_numbers),
        cmocka_unit_test(an_unknown_conversion_fails_the_write),
        cmocka_unit_test(base64_pads_each_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
