/* Collects what a writer puts, for comparing with the expected text. */
#ifndef DT_TESTS_OUTPUT_CAPTURE_H
#define DT_TESTS_OUTPUT_CAPTURE_H

#include "output/sink.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

typedef struct {
    dt_sink sink;
    dt_bytes bytes;
    dt_error error;
} capture;

static inline dt_sink *capture_start(capture *out)
{
    out->bytes = (dt_bytes){0};
    assert_true(dt_sink_open_bytes(&out->sink, &out->bytes, &out->error));
    return &out->sink;
}

/* Also ends the capture. */
static inline void assert_captured(capture *out, const char *expected)
{
    dt_put_char(&out->sink, '\0');
    assert_true(dt_sink_close(&out->sink, true, &out->error));
    assert_string_equal(out->bytes.items, expected);
    free(out->bytes.items);
}

/* A result with one table, "things": a row with a value of each type, then a row of nulls. */
static inline dt_result *result_with_every_type(void)
{
    static const dt_column columns[] = {
        {"count", DT_TYPE_INTEGER}, {"share", DT_TYPE_REAL}, {"epsilon_minutes", DT_TYPE_REAL},
        {"name", DT_TYPE_TEXT},     {"date", DT_TYPE_DATE},  {"time", DT_TYPE_TIME},
        {"is_new", DT_TYPE_BOOLEAN}};
    dt_value full[] = {dt_integer(-7),    dt_real(1),        dt_real(3),   dt_word("=A,1"),
                       dt_integer(20089), dt_integer(90061), dt_integer(1)};
    dt_value empty[DT_COUNT(columns)];
    for (size_t i = 0; i < DT_COUNT(empty); i++)
        empty[i] = dt_null();
    dt_error error;
    dt_result *result = dt_result_new("test", &error);
    dt_table *table = dt_result_add_table(result, "things", columns, DT_COUNT(columns), &error);
    assert_true(dt_table_add_row(table, full, &error) && dt_table_add_row(table, empty, &error));
    return result;
}

#endif
