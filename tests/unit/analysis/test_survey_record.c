#include "analysis/survey/record.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static dt_bytes stored_example(void)
{
    dt_disjoint_pairs pairs = {2, 3, 4, {0, 1, 3}};
    dt_record_warning warning = {"", "guess", 7, "a\\b"};
    const dt_record record = {.key = {"tab\there", "line\nbreak", "", "0.1.0", "--strict", "abc"},
                              .agency = "群馬",
                              .routes = 1,
                              .stops = 2,
                              .trips = INT64_C(5000000000),
                              .daytypes = 3,
                              .distance = {1e-7, 1.0 / 3, 1},
                              .containment = {0, 0.1 + 0.2, 1},
                              .disjoint = {&pairs, 1, 1},
                              .warnings = {&warning, 1, 1}};
    dt_bytes text = {0};
    dt_error error;
    assert_true(dt_record_format(&record, &text, &error));
    return text;
}

static void values_come_back_exactly(void **state)
{
    (void)state;
    dt_bytes text = stored_example();
    dt_record record;
    dt_error error;
    assert_true(dt_record_parse((dt_str){text.items, text.count}, &record, &error));
    assert_string_equal(record.key.feed, "tab\there");
    assert_string_equal(record.key.group, "line\nbreak");
    assert_true(record.trips == INT64_C(5000000000));
    assert_true(record.distance.least == 1e-7 && record.distance.mean == 1.0 / 3);
    assert_true(record.containment.mean == 0.1 + 0.2);
    assert_int_equal(record.disjoint.items[0].matches[2], 3);
    assert_string_equal(record.warnings.items[0].message, "a\\b");
    dt_record_free(&record);
    free(text.items);
}

static void any_cut_or_changed_byte_is_refused(void **state)
{
    (void)state;
    dt_bytes text = stored_example();
    dt_record record;
    dt_error error;
    for (size_t i = 0; i < text.count; i++) {
        assert_false(dt_record_parse((dt_str){text.items, i}, &record, &error));
        text.items[i] ^= 1;
        assert_false(dt_record_parse((dt_str){text.items, text.count}, &record, &error));
        text.items[i] ^= 1;
    }
    free(text.items);
}

/* Whatever is accepted must be within range. */
static void check_resealed(const dt_bytes *original, size_t at, char byte)
{
    char text[512];
    size_t length = original->count - (sizeof(dt_record_seal) - 1);
    memcpy(text, original->items, length);
    text[at] = byte;
    memcpy(text + length, dt_record_seal_of((dt_str){text, length}).line, sizeof(dt_record_seal));
    dt_record record;
    dt_error error;
    if (!dt_record_parse((dt_str){text, original->count}, &record, &error))
        return;
    assert_true(record.distance.most <= 1 && record.containment.least >= 0);
    assert_int_equal(record.disjoint.count, 1);
    assert_in_range(record.disjoint.items[0].count, 1, record.daytypes * (record.daytypes - 1) / 2);
    assert_in_range(record.disjoint.items[0].smaller, record.disjoint.items[0].matches[2],
                    record.disjoint.items[0].larger);
    dt_record_free(&record);
}

static void a_right_checksum_does_not_excuse_wrong_lines(void **state)
{
    (void)state;
    dt_bytes text = stored_example();
    static const char bytes[] = "\t\n\\09-x\xff";
    for (size_t at = 0; at < text.count - (sizeof(dt_record_seal) - 1); at++)
        for (size_t i = 0; i < sizeof bytes; i++)
            check_resealed(&text, at, bytes[i]);
    free(text.items);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_come_back_exactly),
        cmocka_unit_test(any_cut_or_changed_byte_is_refused),
        cmocka_unit_test(a_right_checksum_does_not_excuse_wrong_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
