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
    /* Optional; called after the last row, also of an absent table. */
    bool (*finish)(void *state, dt_warnings *warnings, dt_error *error);
    /* Optional; frees all that was read and leaves the state ready to read again. With it, a table
     * is taken for UTF-8 until it proves not to be; without it, a first pass finds out. */
    void (*clear)(void *state);
} dt_table_reader;

bool dt_read_table(const dt_source *source, const dt_table_reader *reader, void *state,
                   const dt_options *options, dt_warnings *warnings, dt_error *error);

/* One of several tables that are read at once. */
typedef struct {
    const dt_table_reader *reader;
    void *state;
    uint32_t after; /* a bit for each earlier job that must finish before any row is read */
    /* Likewise for jobs that only `finish` must wait for. Until then, `rows->is_early` is set. */
    uint32_t ends_after;
    bool any_order;  /* `read` may run for several blocks at once */
    bool background; /* worked on only while the other jobs leave a thread idle */
} dt_table_job;

/* `rows->worker` is below DT_MAX_READERS. */
enum {
    DT_MAX_TABLE_JOBS = 16,
    DT_MAX_READERS = 16
};

/* Warnings and the error come in the order of the jobs, however the threads ran. */
bool dt_read_tables(const dt_source *source, const dt_table_job *jobs, size_t count,
                    const dt_options *options, dt_warnings *warnings, dt_error *error);

#endif
