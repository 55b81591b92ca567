/* What a table is made of, for results and writers. Analyses use base/table.h. */
#ifndef DT_BASE_TABLE_PARTS_H
#define DT_BASE_TABLE_PARTS_H

#include "base/memory.h"
#include "base/table.h"

struct dt_table {
    const dt_result *owner;
    const char *name;
    const dt_column *columns;
    size_t column_count;
    dt_row_source source; /* a stored table has only the row count */
    DT_ARRAY(dt_value) values;
    struct dt_text_block *texts; /* blocks never move, so values may point into them */
};

/* Stores a copy of one value, without counting a row. */
bool dt_table_push(dt_table *table, dt_type type, dt_value value, dt_error *error);
/* Frees what the table holds, but not the table. */
void dt_table_clear(dt_table *table);

#endif
