#include "output/markup_checks.h"
#include "output/page/fragment.h"
#include "output/page/page.h"

static char *table_markup(const char *const *columns, size_t max_rows)
{
    dt_result *result = result_with_every_type();
    capture out;
    assert_true(dt_page_table(capture_start(&out), dt_result_table_at(result, 0), columns, max_rows,
                              &out.error));
    dt_result_free(result);
    return captured_markup(&out);
}

static void a_table_shows_every_type(void **state)
{
    (void)state;
    char *text = table_markup(NULL, 2);
    const char *cells[] = {">-7<",         ">1.000<",    ">3<",   ">=A,1<",
                           ">2025-01-01<", ">25:01:01<", ">yes<", ">Is new<"};
    for (size_t i = 0; i < DT_COUNT(cells); i++)
        assert_has(text, cells[i]);
    assert_int_equal(occurrences(text, "\"></td>"), 7);
    assert_lacks(text, "left-out");
    free(text);
}

static void a_table_says_what_it_leaves_out(void **state)
{
    (void)state;
    char *text = table_markup((const char *const[]){"date", "count", NULL}, 1);
    assert_int_equal(occurrences(text, "<td"), 2);
    assert_true(strstr(text, "2025-01-01") < strstr(text, "-7"));
    assert_has(text, "The first 1 of 2 rows; things.csv has them all.");
    free(text);
}

static void a_missing_column_is_an_error(void **state)
{
    (void)state;
    dt_result *result = result_with_every_type();
    capture out;
    assert_false(dt_page_table(capture_start(&out), dt_result_table_at(result, 0),
                               (const char *const[]){"colour", NULL}, 9, &out.error));
    assert_string_equal(out.error.message, "things has no column colour");
    assert_captured(&out, "");
    dt_result_free(result);
}

static void only_a_true_zero_or_one_looks_like_it(void **state)
{
    (void)state;
    assert_string_equal(dt_ratio_text(0).text, "0.000");
    assert_string_equal(dt_ratio_text(0.0002).text, "0.00020");
    assert_string_equal(dt_ratio_text(0.9998).text, "0.99980");
    assert_string_equal(dt_ratio_text(2.0 / 3).text, "0.667");
}

static void a_page_takes_only_its_own_assets(void **state)
{
    (void)state;
    const char *folders[] = {NULL, "rep", "report"};
    for (size_t i = 0; i < DT_COUNT(folders); i++) {
        dt_page page = {.kind = "Test", .title = "</title>", .assets = folders[i]};
        capture out;
        dt_page_begin(capture_start(&out), &page);
        dt_page_end(&out.sink, &page);
        char *text = captured_markup(&out);
        assert_int_equal(occurrences(text, "function startReport"), i == 2);
        assert_int_equal(occurrences(text, "</title>"), 1);
        assert_has(text, "default-src 'none'");
        assert_lacks(text, "\nimport ");
        free(text);
    }
}

static void a_fragment_has_the_overview_and_tables_but_no_script(void **state)
{
    (void)state;
    dt_result *result = result_with_every_type();
    capture out;
    assert_true(dt_result_add_fact(result, "feed", DT_TYPE_TEXT, dt_word("<script>"), &out.error));
    assert_true(dt_render_tables_fragment(result, NULL, NULL, capture_start(&out), &out.error));
    char *text = captured_markup(&out);
    assert_has(text, "&lt;script&gt;");
    assert_has(text, "<b>things</b>: 2 rows");
    assert_has(text, ">is_new<");
    assert_lacks(text, "<script");
    free(text);
    dt_result_free(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_table_shows_every_type),
        cmocka_unit_test(a_table_says_what_it_leaves_out),
        cmocka_unit_test(a_missing_column_is_an_error),
        cmocka_unit_test(only_a_true_zero_or_one_looks_like_it),
        cmocka_unit_test(a_page_takes_only_its_own_assets),
        cmocka_unit_test(a_fragment_has_the_overview_and_tables_but_no_script),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
