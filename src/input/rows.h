/* The rows of one block of a table. Plain rows, quoted or not, are indexed in batches by the vector
 * scanner; any other row goes through the lenient parser and looks the same from here. */
#ifndef DT_INPUT_ROWS_H
#define DT_INPUT_ROWS_H

#include "base/warnings.h"
#include "input/header.h"
#include "input/scan.h"
#include "input/split.h"

typedef struct {
    /* Field i of the current row lies between text[bounds[i]] and text[bounds[i + 1]]. */
    const uint32_t *bounds;
    uint32_t field_count;
    uint32_t line; /* where the row starts, counted within the block */
    char *text;
    const dt_header *header;
    const char *table;
    dt_warnings *warnings;
    dt_error *error;
    unsigned worker;
    uint64_t block; /* counted from 0 in file order */

    bool is_early;    /* see dt_table_job */
    bool wants_pause; /* set by a handler that wants no more early blocks */

    /* The rest is the iterator's own. */
    uint32_t batch_row;
    uint32_t next_line;
    uint32_t offset;
    uint32_t end;
    uint32_t reach; /* bytes to scan next time */
    uint32_t failed_line;
    bool unquoted; /* the lenient parser has taken the quotes off */
    bool failed;
    dt_scan_fn scan;
    dt_scan_batch batch;
    dt_split_row split;
} dt_rows;

/* Starts on text[start] up to text[end], whole lines with DT_TEXT_MARGIN around them. The fields
 * from `header` to `wants_pause`, and `scan`, are the caller's to set. */
void dt_rows_start(dt_rows *rows, char *text, uint32_t start, uint32_t end);
bool dt_rows_advance(dt_rows *rows);
dt_str dt_rows_clean_field(const dt_rows *rows, dt_str field);

/* Whether a byte at the edge of a field rules out padding and quotes. */
static inline bool dt_is_plain_edge(char byte)
{
    return (signed char)byte > '"';
}

/* Moves to the next row that is not blank. False at the end of the block or after a failure. */
static inline bool dt_rows_next(dt_rows *rows)
{
    uint32_t row = rows->batch_row;
    if (row < rows->batch.row_count) {
        const uint32_t *bounds = rows->batch.bounds + rows->batch.row_starts[row];
        uint32_t fields = rows->batch.row_starts[row + 1] - rows->batch.row_starts[row];
        const char *start = rows->text + bounds[0] + 1;
        start += *start == '"';
        if (fields <= rows->header->column_count && dt_is_plain_edge(*start) &&
            *start != rows->header->separator) {
            rows->bounds = bounds;
            rows->field_count = fields;
            rows->batch_row = row + 1;
            rows->line = rows->next_line++;
            return true;
        }
    }
    return dt_rows_advance(rows);
}

/* A field by its position in the file, trimmed and unquoted; empty if the row has none there. It
 * lasts until the handler returns, has no NUL after it, and may be read 32 bytes past either end.
 */
static inline dt_str dt_rows_field(const dt_rows *rows, uint32_t position)
{
    if (position >= rows->field_count)
        return (dt_str){rows->text + DT_TEXT_MARGIN, 0};
    const char *start = rows->text + rows->bounds[position] + 1;
    const char *end = rows->text + rows->bounds[position + 1];
    end -= end[-1] == '\r';
    if (dt_is_plain_edge(*start) && dt_is_plain_edge(end[-1]))
        return (dt_str){start, (size_t)(end - start)};
    if (*start == '"' && !rows->unquoted && dt_is_plain_edge(start[1]) && dt_is_plain_edge(end[-2]))
        return (dt_str){start + 1, (size_t)(end - start) - 2};
    return dt_rows_clean_field(rows, (dt_str){start, end > start ? (size_t)(end - start) : 0});
}

/* A field by its index among the wanted columns. */
static inline dt_str dt_rows_get(const dt_rows *rows, unsigned wanted)
{
    return dt_rows_field(rows, rows->header->position[wanted]);
}

/* Whether the current row is still as it was written, and has no extra fields. The next four
 * functions need that. */
static inline bool dt_rows_has_raw(const dt_rows *rows)
{
    return !rows->unquoted && rows->field_count <= rows->header->column_count;
}

/* With its line end. */
static inline dt_str dt_rows_raw(const dt_rows *rows)
{
    return (dt_str){rows->text + rows->bounds[0] + 1,
                    rows->bounds[rows->field_count] - rows->bounds[0]};
}

/* With any quotes, padding and CR. `position` is below the row's number of fields. */
static inline dt_str dt_rows_raw_field(const dt_rows *rows, uint32_t position)
{
    uint32_t start = rows->bounds[position] + 1;
    return (dt_str){rows->text + start, rows->bounds[position + 1] - start};
}

/* The text after the current row. */
static inline dt_str dt_rows_rest(const dt_rows *rows)
{
    uint32_t start = rows->bounds[rows->field_count] + 1;
    return (dt_str){rows->text + start, rows->end - start};
}

/* Passes over `count` rows of one line each, which end at `to`. No row is current afterwards. A
 * handler that does so will soon do so again, so little is scanned ahead. */
static inline void dt_rows_skip(dt_rows *rows, const char *to, uint32_t count)
{
    rows->reach = (uint32_t)dt_rows_raw(rows).length + 8;
    rows->offset = (uint32_t)(to - rows->text);
    rows->batch_row = rows->batch.row_count = 0;
    rows->line += count;
    rows->next_line += count;
}

/* A look at the rows that are already indexed, as raw bytes with any quotes and padding. It lives
 * in registers. */
typedef struct {
    const char *text;
    const uint32_t *bounds; /* of the row that is looked at */
    const uint32_t *start;  /* its entry in row_starts */
    const uint32_t *end;

    uint32_t width;
} dt_peek;

/* Looks at the current row. False if that has no raw form, or extra fields. */
static inline bool dt_peek_start(const dt_rows *rows, dt_peek *peek)
{
    const dt_scan_batch *batch = &rows->batch;
    if (!dt_rows_has_raw(rows))
        return false;
    *peek = (dt_peek){rows->text, rows->bounds, batch->row_starts + rows->batch_row - 1,
                      batch->row_starts + batch->row_count, rows->field_count};
    return true;
}

/* Looks at the next row, if it is indexed and as wide. */
static inline bool dt_peek_next(dt_peek *peek)
{
    peek->start++;
    peek->bounds += peek->width;
    return peek->start < peek->end && peek->start[1] - peek->start[0] == peek->width;
}

/* `position` is below the width. */
static inline dt_str dt_peek_field(const dt_peek *peek, size_t position)
{
    size_t start = (size_t)peek->bounds[position] + 1;
    return (dt_str){peek->text + start, peek->bounds[position + 1] - start};
}

/* Makes the row before the one that is looked at the current row. */
static inline void dt_peek_stop(dt_rows *rows, const dt_peek *peek)
{
    uint32_t passed = (uint32_t)(peek->start - rows->batch.row_starts) - rows->batch_row;
    rows->batch_row += passed;
    rows->line += passed;
    rows->next_line += passed;
    rows->bounds = peek->bounds - peek->width;
}

/* Warns with the current line as the example. */
void dt_rows_warn(dt_rows *rows, const dt_warning_kind *kind);
/* Blames the current line for the error that is in `rows->error`. Returns false. */
bool dt_rows_fail(dt_rows *rows);
/* Fails with the table, line, column and value, then `problem`: "is not a date; ...". */
bool dt_rows_reject(dt_rows *rows, unsigned wanted, const char *problem);

#endif
