#include "base/table_parts.h"

enum {
    FIRST_BLOCK_SIZE = 256,
    LARGEST_BLOCK_SIZE = 1 << 20
};

struct dt_text_block {
    struct dt_text_block *previous;
    size_t size;
    size_t used;
    char bytes[];
};

struct dt_cursor {
    const dt_table *table;
    uint64_t rows_read;
    void *state;
    dt_value row[];
};

static char *take_text_room(dt_table *table, size_t wanted, dt_error *error)
{
    struct dt_text_block *block = table->texts;
    if (!block || block->size - block->used < wanted) {
        size_t size = block ? DT_MIN(block->size * 2, LARGEST_BLOCK_SIZE) : FIRST_BLOCK_SIZE;
        size = DT_MAX(size, wanted);
        block = dt_allocate(1, sizeof *block + size, error);
        if (!block)
            return NULL;
        block->previous = table->texts;
        block->size = size;
        table->texts = block;
    }
    block->used += wanted;
    return block->bytes + block->used - wanted;
}

bool dt_table_push(dt_table *table, dt_type type, dt_value value, dt_error *error)
{
    if (type == DT_TYPE_TEXT && (value.is_null || value.length == 0)) {
        value.text = "";
        value.length = 0;
    } else if (type == DT_TYPE_TEXT) {
        /* The room is zeroed, which supplies the NUL. */
        char *copy = take_text_room(table, (size_t)value.length + 1, error);
        if (!copy)
            return false;
        value.text = memcpy(copy, value.text, value.length);
    }
    return DT_PUSH(table->values, value, error);
}

bool dt_table_add_row(dt_table *table, const dt_value *row, dt_error *error)
{
    size_t start = table->values.count;
    for (size_t column = 0; column < table->column_count; column++) {
        if (!dt_table_push(table, table->columns[column].type, row[column], error)) {
            table->values.count = start;
            return false;
        }
    }
    table->source.row_count++;
    return true;
}

void dt_table_clear(dt_table *table)
{
    while (table->texts) {
        struct dt_text_block *previous = table->texts->previous;
        free(table->texts);
        table->texts = previous;
    }
    free(table->values.items);
}

const dt_value *dt_table_row(const dt_table *table, size_t row)
{
    static const dt_value no_columns = {.is_null = true};
    return table->column_count > 0 ? table->values.items + row * table->column_count : &no_columns;
}

size_t dt_table_find_column(const dt_table *table, const char *name)
{
    size_t column = 0;
    while (column < table->column_count && strcmp(table->columns[column].name, name) != 0)
        column++;
    return column;
}

const dt_result *dt_table_owner(const dt_table *table)
{
    return table->owner;
}

const char *dt_table_name(const dt_table *table)
{
    return table->name;
}

uint64_t dt_table_row_count(const dt_table *table)
{
    return table->source.row_count;
}

size_t dt_table_column_count(const dt_table *table)
{
    return table->column_count;
}

const char *dt_table_column_name(const dt_table *table, size_t column)
{
    return column < table->column_count ? table->columns[column].name : NULL;
}

dt_type dt_table_column_type(const dt_table *table, size_t column)
{
    return column < table->column_count ? table->columns[column].type : DT_TYPE_TEXT;
}

dt_cursor *dt_cursor_open(const dt_table *table, dt_error *error)
{
    dt_cursor *cursor =
        dt_allocate(1, sizeof *cursor + table->column_count * sizeof(dt_value), error);
    if (!cursor)
        return NULL;
    cursor->table = table;
    cursor->state = dt_allocate(1, table->source.state_size, error);
    if (!cursor->state) {
        free(cursor);
        return NULL;
    }
    return cursor;
}

const dt_value *dt_cursor_next(dt_cursor *cursor)
{
    const dt_row_source *source = &cursor->table->source;
    if (cursor->rows_read == source->row_count)
        return NULL;
    uint64_t row = cursor->rows_read++;
    if (!source->next)
        return dt_table_row(cursor->table, (size_t)row);
    source->next(source->context, cursor->state, cursor->row);
    return cursor->row;
}

void dt_cursor_close(dt_cursor *cursor)
{
    if (cursor)
        free(cursor->state);
    free(cursor);
}
