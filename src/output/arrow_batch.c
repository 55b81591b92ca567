#include "output/arrow_batch.h"

#include "base/memory.h"

#include <string.h>

/* A batch ends early once a column has this much text, which keeps offsets within 32 bits. */
#define BATCH_TEXT_BYTES ((size_t)16 << 20)

/* Times are durations, since Arrow's time of day cannot pass 24 hours. */
static const struct {
    const char *format;
    size_t bits;
} layouts[] = {
    [DT_TYPE_INTEGER] = {"l", 64}, [DT_TYPE_REAL] = {"g", 64},   [DT_TYPE_TEXT] = {"u", 32},
    [DT_TYPE_DATE] = {"tdD", 32},  [DT_TYPE_TIME] = {"tDs", 64}, [DT_TYPE_BOOLEAN] = {"b", 1},
};

static void release_schema(struct ArrowSchema *schema)
{
    for (int64_t i = 0; i < schema->n_children; i++) {
        struct ArrowSchema *field = schema->children[i];
        if (field->release)
            field->release(field);
        free(field);
    }
    free(schema->children);
    free(schema->private_data);
    schema->release = NULL;
}

static bool add_field(struct ArrowSchema *schema, const char *name, dt_type type, dt_error *error)
{
    struct ArrowSchema *field = DT_NEW(struct ArrowSchema, 1, error);
    if (!field)
        return false;
    schema->children[schema->n_children++] = field;
    char *copy = dt_copy_text(name, error);
    *field = (struct ArrowSchema){.format = layouts[type].format,
                                  .name = copy,
                                  .flags = ARROW_FLAG_NULLABLE,
                                  .release = release_schema,
                                  .private_data = copy};
    return copy != NULL;
}

bool dt_arrow_schema(const dt_table *table, struct ArrowSchema *schema, dt_error *error)
{
    size_t count = dt_table_column_count(table);
    *schema = (struct ArrowSchema){.format = "+s", .name = "", .release = release_schema};
    schema->children = DT_NEW(struct ArrowSchema *, count, error);
    bool ok = schema->children != NULL;
    for (size_t i = 0; ok && i < count; i++)
        ok = add_field(schema, dt_table_column_name(table, i), dt_table_column_type(table, i),
                       error);
    if (!ok)
        release_schema(schema);
    return ok;
}

typedef struct {
    dt_type type;
    uint8_t *valid;
    void *values; /* for text: where each row's text starts, and where the last ends */
    dt_bytes text;
    const void *buffers[3];
} column_memory;

static void release_array(struct ArrowArray *array)
{
    for (int64_t i = 0; i < array->n_children; i++) {
        struct ArrowArray *column = array->children[i];
        if (column->release)
            column->release(column);
        free(column);
    }
    free(array->children);
    column_memory *memory = array->private_data;
    if (memory) {
        free(memory->valid);
        free(memory->values);
        free(memory->text.items);
        free(memory);
    }
    array->release = NULL;
}

static bool start_array(struct ArrowArray *array, int64_t buffer_count, dt_error *error)
{
    column_memory *memory = DT_NEW(column_memory, 1, error);
    *array = (struct ArrowArray){.n_buffers = buffer_count,
                                 .buffers = memory ? memory->buffers : NULL,
                                 .release = release_array,
                                 .private_data = memory};
    return memory != NULL;
}

static bool add_column(struct ArrowArray *batch, dt_type type, size_t rows, dt_error *error)
{
    struct ArrowArray *column = DT_NEW(struct ArrowArray, 1, error);
    if (!column)
        return false;
    batch->children[batch->n_children++] = column;
    if (!start_array(column, type == DT_TYPE_TEXT ? 3 : 2, error))
        return false;
    column_memory *memory = column->private_data;
    memory->type = type;
    memory->valid = DT_NEW(uint8_t, rows / 8 + 1, error);
    memory->values = DT_NEW(uint64_t, (rows + 1) * layouts[type].bits / 64 + 1, error);
    return memory->valid && memory->values &&
           (type != DT_TYPE_TEXT || DT_RESERVE(memory->text, 1, error));
}

static void put_bit(uint8_t *bits, size_t index, bool bit)
{
    bits[index / 8] |= (uint8_t)(bit << (index % 8));
}

static bool put_value(column_memory *memory, size_t row, dt_value value, dt_error *error)
{
    switch (memory->type) {
    case DT_TYPE_INTEGER:
    case DT_TYPE_TIME:
        ((int64_t *)memory->values)[row] = value.integer;
        break;
    case DT_TYPE_REAL:
        ((double *)memory->values)[row] = value.real;
        break;
    case DT_TYPE_DATE:
        ((int32_t *)memory->values)[row] = (int32_t)value.integer;
        break;
    case DT_TYPE_BOOLEAN:
        put_bit(memory->values, row, value.integer != 0);
        break;
    case DT_TYPE_TEXT:
        if (!dt_bytes_append(&memory->text, value.text, value.length, error))
            return false;
        ((int32_t *)memory->values)[row + 1] = (int32_t)memory->text.count;
        break;
    }
    return true;
}

static bool add_row(struct ArrowArray *batch, const dt_value *row, bool *full, dt_error *error)
{
    size_t index = (size_t)batch->length++;
    for (int64_t i = 0; i < batch->n_children; i++) {
        struct ArrowArray *column = batch->children[i];
        column_memory *memory = column->private_data;
        column->null_count += row[i].is_null;
        put_bit(memory->valid, index, !row[i].is_null);
        if (!put_value(memory, index, row[i].is_null ? (dt_value){0} : row[i], error))
            return false;
        *full = *full || memory->text.count > BATCH_TEXT_BYTES;
    }
    return true;
}

static void finish_columns(struct ArrowArray *batch)
{
    for (int64_t i = 0; i < batch->n_children; i++) {
        column_memory *memory = batch->children[i]->private_data;
        batch->children[i]->length = batch->length;
        memory->buffers[0] = memory->valid;
        memory->buffers[1] = memory->values;
        memory->buffers[2] = memory->text.items;
    }
}

bool dt_arrow_batch(const dt_table *table, dt_cursor *cursor, uint64_t rows_left,
                    struct ArrowArray *batch, dt_error *error)
{
    size_t rows = (size_t)DT_MIN(rows_left, DT_ARROW_BATCH_ROWS);
    size_t count = dt_table_column_count(table);
    bool ok = start_array(batch, 1, error) &&
              (batch->children = DT_NEW(struct ArrowArray *, count, error)) != NULL;
    for (size_t i = 0; ok && i < count; i++)
        ok = add_column(batch, dt_table_column_type(table, i), rows, error);
    bool full = false;
    for (size_t i = 0; ok && !full && i < rows; i++)
        ok = add_row(batch, dt_cursor_next(cursor), &full, error);
    if (ok)
        finish_columns(batch);
    else
        release_array(batch);
    return ok;
}
