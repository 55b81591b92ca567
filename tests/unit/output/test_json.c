#include "output/capture.h"
#include "output/json.h"

#include <math.h>

static void strings_are_safe_in_a_script_and_on_a_terminal(void **state)
{
    (void)state;
    static const char text[] = "</script>\"\\\0\x1b\x7f\xc2\x9b\xe2\x80\xa8前\xff";
    capture out;
    dt_put_json_string(capture_start(&out), (dt_str){text, sizeof text - 1});
    assert_captured(&out,
                    "\"\\u003c/script>\\\"\\\\\\u0000\\u001b\\u007f\\u009b\\u2028前\\ufffd\"");
}

static void what_is_not_finite_is_null(void **state)
{
    (void)state;
    capture out;
    dt_put_json_real(capture_start(&out), NAN);
    dt_put_json_real(&out.sink, -INFINITY);
    assert_captured(&out, "nullnull");
}

static void writes_a_whole_result(void **state)
{
    (void)state;
    dt_result *result = result_with_every_type();
    capture out;
    assert_true(dt_result_add_fact(result, "feed", DT_TYPE_TEXT, dt_word("a.zip"), &out.error));
    assert_true(
        dt_put_json_result(capture_start(&out), result, dt_options_or_defaults(NULL), &out.error));
    assert_captured(
        &out, "{\n  \"format_version\": 1,\n  \"command\": \"test\",\n"
              "  \"overview\": {\"feed\": \"a.zip\"},\n  \"warnings\": [],\n"
              "  \"tables\": {\n    \"things\": [\n"
              "      {\"count\": -7, \"share\": 1.0, \"epsilon_minutes\": 3, \"name\": \"=A,1\", "
              "\"date\": \"2025-01-01\", \"time\": \"25:01:01\", \"is_new\": true},\n"
              "      {\"count\": null, \"share\": null, \"epsilon_minutes\": null, \"name\": null, "
              "\"date\": null, \"time\": null, \"is_new\": null}\n    ]\n  }\n}\n");
    dt_result_free(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strings_are_safe_in_a_script_and_on_a_terminal),
        cmocka_unit_test(what_is_not_finite_is_null),
        cmocka_unit_test(writes_a_whole_result),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
