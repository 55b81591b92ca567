#include "base/result.h"
#include "output/arrow_batch.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static const dt_column columns[] = {
    {"whole", DT_TYPE_INTEGER}, {"real", DT_TYPE_REAL}, {"text", DT_TYPE_TEXT},
    {"date", DT_TYPE_DATE},     {"time", DT_TYPE_TIME}, {"flag", DT_TYPE_BOOLEAN},
};

/* Every third row is null throughout. */
static void next_row(const void *text, void *state, dt_value *row)
{
    int64_t n = (*(int64_t *)state)++;
    const dt_value values[] = {dt_integer(n),  dt_real((double)n / 2), dt_word(text),
                               dt_integer(-n), dt_integer(90000 + n),  dt_integer(n % 2)};
    for (size_t i = 0; i < DT_COUNT(columns); i++)
        row[i] = n % 3 == 2 ? dt_null() : values[i];
}

/* The result is freed at once, since the stream must keep it alive. */
static struct ArrowArrayStream stream_of(uint64_t rows, const char *text)
{
    dt_error error;
    dt_result *result = dt_result_new("test", &error);
    assert_true(dt_result_add_stream(result, "table", columns, DT_COUNT(columns),
                                     (dt_row_source){text, sizeof(int64_t), rows, next_row},
                                     &error));
    struct ArrowArrayStream stream;
    assert_true(dt_table_to_arrow(dt_result_table_at(result, 0), &stream, &error));
    dt_result_free(result);
    return stream;
}

static struct ArrowArray next_batch(struct ArrowArrayStream *stream)
{
    struct ArrowArray batch;
    assert_int_equal(stream->get_next(stream, &batch), 0);
    return batch;
}

static void the_schema_outlives_the_stream(void **state)
{
    (void)state;
    struct ArrowArrayStream stream = stream_of(0, "");
    struct ArrowSchema schema;
    assert_int_equal(stream.get_schema(&stream, &schema), 0);
    assert_null(next_batch(&stream).release);
    stream.release(&stream);
    assert_null(stream.release);
    static const char *const formats[] = {"l", "g", "u", "tdD", "tDs", "b"};
    assert_int_equal(schema.n_children, DT_COUNT(formats));
    for (size_t i = 0; i < DT_COUNT(formats); i++) {
        assert_string_equal(schema.children[i]->format, formats[i]);
        assert_string_equal(schema.children[i]->name, columns[i].name);
    }
    schema.release(&schema);
}

static void values_and_nulls_are_laid_out(void **state)
{
    (void)state;
    struct ArrowArrayStream stream = stream_of(4, "ab");
    struct ArrowArray batch = next_batch(&stream);
    stream.release(&stream);
    for (size_t i = 0; i < DT_COUNT(columns); i++) {
        assert_int_equal(batch.children[i]->null_count, 1);
        assert_memory_equal(batch.children[i]->buffers[0], "\x0b", 1);
    }
    assert_memory_equal(batch.children[0]->buffers[1], ((int64_t[]){0, 1, 0, 3}), 32);
    assert_memory_equal(batch.children[1]->buffers[1], ((double[]){0, 0.5, 0, 1.5}), 32);
    assert_memory_equal(batch.children[3]->buffers[1], ((int32_t[]){0, -1, 0, -3}), 16);
    assert_memory_equal(batch.children[4]->buffers[1], ((int64_t[]){90000, 90001, 0, 90003}), 32);
    assert_memory_equal(batch.children[5]->buffers[1], "\x0a", 1);

    struct ArrowArray moved = *batch.children[2];
    batch.children[2]->release = NULL;
    batch.release(&batch);
    assert_memory_equal(moved.buffers[1], ((int32_t[]){0, 2, 4, 4, 6}), 20);
    assert_memory_equal(moved.buffers[2], "ababab", 6);
    moved.release(&moved);
}

static size_t count_batches(struct ArrowArrayStream stream, int64_t rows)
{
    size_t batches = 0;
    int64_t seen = 0;
    for (struct ArrowArray batch; (batch = next_batch(&stream)).release; batches++) {
        assert_int_equal(((const int64_t *)batch.children[0]->buffers[1])[0],
                         seen % 3 == 2 ? 0 : seen);
        seen += batch.length;
        batch.release(&batch);
    }
    stream.release(&stream);
    assert_int_equal(seen, rows);
    return batches;
}

static void batches_are_bounded_in_rows_and_in_text(void **state)
{
    (void)state;
    const int64_t rows = 2 * DT_ARROW_BATCH_ROWS + 1;
    assert_int_equal(count_batches(stream_of(rows, "x"), rows), 3);
    static char megabyte[(1 << 20) + 1];
    memset(megabyte, 'x', sizeof megabyte - 1);
    assert_int_equal(count_batches(stream_of(30, megabyte), 30), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_schema_outlives_the_stream),
        cmocka_unit_test(values_and_nulls_are_laid_out),
        cmocka_unit_test(batches_are_bounded_in_rows_and_in_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
