/* The one reader of tables. It finds the encoding, separator and header, and hands blocks of rows
 * to a handler:
 *
 *     static bool read_stops(void *state, dt_rows *rows)
 *     {
 *         while (dt_rows_next(rows))
 *             use(state, dt_rows_get(rows, STOP_ID));
 *         return true;
 *     }
 */
#ifndef DT_INPUT_READER_H
#define DT_INPUT_READER_H

#include "input/rows.h"
#include "input/source.h"

typedef struct {
    const char *name; /* "stops.txt" */
    bool required;    /* otherwise an absent or empty table has no rows */
    const dt_wanted_column *columns;
    size_t column_count;
    /* Optional; called once, before any row. The header lasts until the last row. */
    bool (*begin)(void *state, const dt_header *header, dt_error *error);
    /* Called for each block in file order, on any thread. Errors go in `rows->error`. */
    bool (*read)(void *state, dt_rows *rows);
} dt_table_reader;

bool dt_read_table(const dt_source *source, const dt_table_reader *reader, void *state,
                   const dt_options *options, dt_warnings *warnings, dt_error *error);

#endif
