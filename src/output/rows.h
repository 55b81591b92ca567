/* What the writers of tables share. */
#ifndef DT_OUTPUT_ROWS_H
#define DT_OUTPUT_ROWS_H

#include "output/sink.h"

/* Puts a value that is not null. */
typedef void (*dt_cell_fn)(dt_sink *sink, dt_value value);

/* Writes numbers, dates, times and booleans bare. NULL for text, which each format escapes. */
dt_cell_fn dt_bare_cell_writer(dt_column column);

/* Call before each row. Now and then reports progress and fails if the caller has cancelled. */
static inline bool dt_row_progress(const dt_table *table, uint64_t row, const dt_options *options,
                                   dt_error *error)
{
    return row % 8192 != 8191 ||
           dt_report_progress(options, "Writing", row, dt_table_row_count(table), error);
}

#endif
