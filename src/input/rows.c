#include "input/rows.h"

enum {
    FIRST_REACH = 256
};

static const dt_warning_kind stray_quote = {"stray_quote", "row",
                                            "with a quote that is never closed, read as text"};
static const dt_warning_kind extra_fields = {"extra_fields", "row",
                                             "with more fields than the header, used by position"};

void dt_rows_start(dt_rows *rows, char *text, uint32_t start, uint32_t end)
{
    rows->text = text;
    rows->offset = start;
    rows->end = end;
    rows->reach = FIRST_REACH;
    rows->batch_row = rows->batch.row_count = 0;
    rows->line = rows->failed_line = 0;
    rows->next_line = 1;
    rows->failed = false;
}

dt_str dt_rows_clean_field(const dt_rows *rows, dt_str field)
{
    if (field.length == 0 || rows->unquoted)
        return field;
    /* In a plain row, a field that starts with a quote ends with one, CRs aside. */
    if (*field.data == '"') {
        while (field.data[field.length - 1] == '\r')
            field.length--;
        field = (dt_str){field.data + 1, field.length - 2};
    }
    return dt_str_trim(field);
}

static uint32_t copy_field(char *text, uint32_t to, dt_split_field field)
{
    dt_str from = dt_str_trim(field.text);
    for (size_t i = 0; i < from.length; i++) {
        char byte = from.data[i];
        i += field.quoted && byte == '"' && i + 1 < from.length && from.data[i + 1] == '"';
        text[to++] = byte;
    }
    return to;
}

/* Rewrites the split row in place as bare fields; it can only get shorter. */
static void adopt_split_row(dt_rows *rows)
{
    const dt_split_row *split = &rows->split;
    uint32_t *bounds = rows->batch.bounds;
    bounds[0] = rows->offset - 1;
    for (uint32_t i = 0; i < split->count; i++) {
        bounds[i + 1] = copy_field(rows->text, bounds[i] + 1, split->fields[i]);
        rows->text[bounds[i + 1]] = ',';
    }
    rows->bounds = bounds;
    rows->field_count = split->count;
}

bool dt_rows_fail(dt_rows *rows)
{
    rows->failed = true;
    rows->failed_line = rows->line;
    return false;
}

static bool fail_too_wide(dt_rows *rows)
{
    dt_rows_fail(rows);
    return dt_fail(rows->error, DT_ERROR_LIMIT, "the row passes the limit of %u columns",
                   DT_MAX_COLUMNS);
}

static bool take_odd_row(dt_rows *rows)
{
    dt_str rest = {rows->text + rows->offset, rows->end - rows->offset};
    dt_split(rest, rows->header->separator, rows->header->column_count, &rows->split);
    rows->line = rows->next_line;
    rows->next_line += rows->split.lines;
    if (rows->split.too_wide)
        return fail_too_wide(rows);
    if (rows->split.stray_quote)
        dt_rows_warn(rows, &stray_quote);
    adopt_split_row(rows);
    rows->offset += (uint32_t)rows->split.length;
    return true;
}

/* Reaches further each time, and to the end before a row is found not to be plain. */
static void scan_ahead(dt_rows *rows)
{
    uint32_t rest = rows->end - rows->offset;
    uint32_t reach = DT_MIN(rows->reach, rest);
    rows->scan(rows->text, rows->offset, rows->offset + reach, rows->header->separator,
               &rows->batch);
    if (rows->batch.row_count == 0 && reach < rest)
        rows->scan(rows->text, rows->offset, rows->end, rows->header->separator, &rows->batch);
    rows->reach = 2 * reach;
}

static bool take_row(dt_rows *rows)
{
    dt_scan_batch *batch = &rows->batch;
    if (rows->batch_row == batch->row_count) {
        if (rows->offset >= rows->end)
            return false;
        /* dt_rows_field() would take a CR before the row for the end of its first field. */
        rows->text[rows->offset - 1] = '\n';
        scan_ahead(rows);
        rows->batch_row = 0;
        rows->unquoted = batch->row_count == 0;
        if (rows->unquoted)
            return take_odd_row(rows);
        rows->offset = batch->bounds[batch->row_starts[batch->row_count]] + 1;
    }
    const uint32_t *starts = batch->row_starts + rows->batch_row++;
    rows->bounds = batch->bounds + starts[0];
    rows->field_count = starts[1] - starts[0];
    rows->line = rows->next_line++;
    return true;
}

static bool has_text_from(const dt_rows *rows, uint32_t position)
{
    for (; position < rows->field_count; position++)
        if (dt_rows_field(rows, position).length > 0)
            return true;
    return false;
}

bool dt_rows_advance(dt_rows *rows)
{
    while (!rows->failed && take_row(rows)) {
        if (has_text_from(rows, DT_MAX_COLUMNS))
            return fail_too_wide(rows);
        if (has_text_from(rows, rows->header->column_count))
            dt_rows_warn(rows, &extra_fields);
        if (has_text_from(rows, 0))
            return true;
    }
    return false;
}

void dt_rows_warn(dt_rows *rows, const dt_warning_kind *kind)
{
    dt_warn_line(rows->warnings, kind, rows->table, rows->line);
}

bool dt_rows_reject(dt_rows *rows, unsigned wanted, const char *problem)
{
    uint32_t position = rows->header->position[wanted];
    const char *column =
        position == DT_NONE ? "?" : dt_intern_get(&rows->header->names, position).data;
    dt_rows_fail(rows);
    return dt_fail(rows->error, DT_ERROR_INPUT, "column %s: '%.*s' %s", column,
                   DT_STR_ARGS(dt_rows_get(rows, wanted)), problem);
}
