#include "input/parse_text.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void expect(const char *text, const char *rows)
{
    dt_bytes got = parse_text(dt_str_of(text), (parse_setup){dt_scanner_at(0), ',', 3, 0});
    assert_string_equal(got.items, rows);
    free(got.items);
    for (size_t block_bytes = 1; block_bytes < strlen(text); block_bytes++)
        assert_true(all_ways_agree(dt_str_of(text), ',', 3, block_bytes));
}

static void test_line_ends(void **state)
{
    (void)state;
    expect("a,b,c\nd,e,f", "1:a|b|c 2:d|e|f ");
    expect("a,b,c\r\nd,e,\r\n", "1:a|b|c 2:d|e| ");
    expect("a,b,c\r,e,f\r", "1:a|b|c 2:|e|f ");
    expect("a,b,c\r\r\nd,e,\"f\"\r\r\n", "1:a|b|c 2:d|e|f ");
    expect("a\r\r\r\r\r\r\nb\r\r\rc", "1:a 2:b 5:c ");
}

static void test_blank_short_and_long_rows(void **state)
{
    (void)state;
    expect("\n,,\n  \n\"\",\"\"\na\n", "5:a ");
    expect("a,b,c,,\n", "1:a|b|c|| ");
    expect("a,b,c,d\n", "1:a|b|c|d !extra_fields ");
}

static void test_padding_is_trimmed(void **state)
{
    (void)state;
    expect(" a ,\t\"b\" ,\" c\xC2\xA0\"\n", "1:a|b|c ");
}

static void test_quotes(void **state)
{
    (void)state;
    expect("\"a,1\",\"\",\"c\"\"\"\n", "1:a,1||c\" ");
    expect("a,5\" gate,c\n", "1:a|5\" gate|c ");
    expect("a,\"the \"old\" mill\",c\n", "1:a|the \"old\" mill|c ");
    expect("a,\"b\nb\",c\nd,e,f\n", "1:a|b\nb|c 3:d|e|f ");
}

static void test_a_stray_quote_swallows_nothing(void **state)
{
    (void)state;
    expect("a,\"b,c\nd,e,f\n", "1:a|\"b|c 2:d|e|f !stray_quote ");
    expect("a,\"b,c\nd,\"e\",f\n", "1:a|\"b|c 2:d|e|f !stray_quote ");
    expect("a,\"b,c\nd,5\",f\n", "1:a|\"b|c 2:d|5\"|f !stray_quote ");
    expect("\"a\",\"b,\"c\"\n", "1:a|\"b|c !stray_quote ");
}

static void test_quoted_rows_stay_on_the_vector_path(void **state)
{
    (void)state;
    static const char text[256] = "\n\"a,1\",\"\",\"c\"\r\n\"d\",e,\"f\"\r\n";
    static dt_scan_batch batch;
    for (unsigned i = 0; dt_scanner_at(i); i++) {
        dt_scanner_at(i)->scan(text, 1, (uint32_t)strlen(text), ',', &batch);
        assert_int_equal(batch.row_count, 2);
        assert_int_equal(batch.row_starts[2], 6);
    }
}

static uint32_t below(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((*seed >> 33) % limit);
}

static void test_scanners_agree_on_random_text(void **state)
{
    (void)state;
    static const char *const plain[] = {"a,",  "08:15:00,", "\"b,b\",", ",", "\xE9\xA7\x85,",
                                        "c\n", "\"d\"\r\n"};
    static const char *const odd[] = {"\"", "\"\"", "\r",     " ",
                                      "\n", ";",    "\r\r\n", "\xAC\xA2\x8A\x8D"};
    uint64_t seed = 1;
    for (int round = 0; round < 600; round++) {
        dt_bytes text = {0};
        uint32_t rarity = 2 + below(&seed, 200);
        for (uint32_t pieces = 1 + below(&seed, round % 20 ? 200 : 5000); pieces > 0; pieces--) {
            const char *piece = below(&seed, rarity) ? plain[below(&seed, DT_COUNT(plain))]
                                                     : odd[below(&seed, DT_COUNT(odd))];
            put_or_abort(&text, piece, strlen(piece));
        }
        assert_true(all_ways_agree((dt_str){text.items, text.count}, round % 8 ? ',' : ';',
                                   1 + below(&seed, 5), 1 + below(&seed, 900)));
        free(text.items);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_line_ends),
        cmocka_unit_test(test_blank_short_and_long_rows),
        cmocka_unit_test(test_padding_is_trimmed),
        cmocka_unit_test(test_quotes),
        cmocka_unit_test(test_a_stray_quote_swallows_nothing),
        cmocka_unit_test(test_quoted_rows_stay_on_the_vector_path),
        cmocka_unit_test(test_scanners_agree_on_random_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
