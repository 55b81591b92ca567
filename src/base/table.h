/* Builds the named, typed tables that every analysis returns. A table either stores its rows or
 * makes them as they are read. */
#ifndef DT_BASE_TABLE_H
#define DT_BASE_TABLE_H

#include "base/error.h"
#include "base/str.h"

typedef struct {
    const char *name;
    dt_type type;
} dt_column;

/* Also for dates, times and booleans. */
static inline dt_value dt_integer(int64_t integer)
{
    return (dt_value){.integer = integer};
}

static inline dt_value dt_real(double real)
{
    return (dt_value){.real = real};
}

static inline dt_value dt_text(dt_str str)
{
    return (dt_value){.text = str.data, .length = (uint32_t)str.length};
}

static inline dt_value dt_word(const char *text)
{
    return dt_text(dt_str_of(text));
}

static inline dt_value dt_null(void)
{
    return (dt_value){.is_null = true};
}

/* Copies one value for each column, text included, to a stored table. */
bool dt_table_add_row(dt_table *table, const dt_value *row, dt_error *error);
/* A row of a stored table, valid until the next is added. */
const dt_value *dt_table_row(const dt_table *table, size_t row);
/* The index of a column, or the column count when there is none. */
size_t dt_table_find_column(const dt_table *table, const char *name);
/* Retain this to keep the table alive. */
const dt_result *dt_table_owner(const dt_table *table);

/* Makes rows on demand. `context` is shared by all cursors and never changed; each cursor has
 * `state_size` zeroed bytes of its own. Nothing here can fail: size the state up front. */
typedef struct {
    const void *context;
    size_t state_size;
    uint64_t row_count;
    /* Called `row_count` times. Text must end in a NUL and last until the next call. */
    void (*next)(const void *context, void *state, dt_value *row);
} dt_row_source;

#endif
