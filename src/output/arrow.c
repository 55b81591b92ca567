/* A table as an Arrow stream. Batches are made as they are asked for, so a table of any size passes
 * in constant memory. */
#include "base/result.h"
#include "output/arrow_batch.h"

#include <errno.h>

typedef struct {
    dt_result *owner;
    const dt_table *table;
    dt_cursor *cursor;
    uint64_t rows_left;
    dt_error error; /* once set it stays, because rows were lost with the failed batch */
} table_stream;

static int get_schema(struct ArrowArrayStream *stream, struct ArrowSchema *schema)
{
    table_stream *state = stream->private_data;
    return dt_arrow_schema(state->table, schema, &state->error) ? 0 : ENOMEM;
}

static int get_next(struct ArrowArrayStream *stream, struct ArrowArray *batch)
{
    table_stream *state = stream->private_data;
    *batch = (struct ArrowArray){0};
    if (state->error.status == DT_OK && state->rows_left > 0 &&
        dt_arrow_batch(state->table, state->cursor, state->rows_left, batch, &state->error))
        state->rows_left -= (uint64_t)batch->length;
    return state->error.status == DT_OK ? 0 : ENOMEM;
}

static const char *get_last_error(struct ArrowArrayStream *stream)
{
    const table_stream *state = stream->private_data;
    return state->error.status == DT_OK ? NULL : state->error.message;
}

static void release(struct ArrowArrayStream *stream)
{
    table_stream *state = stream->private_data;
    dt_cursor_close(state->cursor);
    dt_result_free(state->owner);
    free(state);
    stream->release = NULL;
}

bool dt_table_to_arrow(const dt_table *table, struct ArrowArrayStream *stream, dt_error *error)
{
    *stream = (struct ArrowArrayStream){0};
    table_stream *state = DT_NEW(table_stream, 1, error);
    dt_cursor *cursor = state ? dt_cursor_open(table, error) : NULL;
    if (!cursor) {
        free(state);
        return false;
    }
    *state = (table_stream){.owner = dt_result_retain(dt_table_owner(table)),
                            .table = table,
                            .cursor = cursor,
                            .rows_left = dt_table_row_count(table)};
    *stream = (struct ArrowArrayStream){get_schema, get_next, get_last_error, release, state};
    return true;
}
