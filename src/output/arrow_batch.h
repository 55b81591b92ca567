/* A table's schema and rows in Arrow's layout. Each column owns its memory, because a consumer may
 * move one out and release the rest. */
#ifndef DT_OUTPUT_ARROW_BATCH_H
#define DT_OUTPUT_ARROW_BATCH_H

#include "base/error.h"
#include "output/arrow_abi.h"

enum {
    DT_ARROW_BATCH_ROWS = 65536
};

bool dt_arrow_schema(const dt_table *table, struct ArrowSchema *schema, dt_error *error);

/* Takes at least one of the `rows_left` rows that the cursor still has. */
bool dt_arrow_batch(const dt_table *table, dt_cursor *cursor, uint64_t rows_left,
                    struct ArrowArray *batch, dt_error *error);

#endif
