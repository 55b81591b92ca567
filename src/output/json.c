#include "output/json.h"

#include "base/result_parts.h"
#include "output/rows.h"

#include <math.h>

enum {
    FORMAT_VERSION = 1
};

static bool is_plain(char c)
{
    return c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '<';
}

/* Returns the bytes that the first character took. */
static size_t put_special(dt_sink *sink, dt_str text)
{
    uint32_t code_point = 0;
    size_t size = dt_utf8_decode(text, &code_point);
    if (size == 0)
        dt_put(sink, "\\ufffd");
    else if (code_point == '"' || code_point == '\\')
        dt_put_format(sink, "\\%c", text.data[0]);
    else if (size == 1 || dt_is_control(code_point))
        dt_put_format(sink, "\\u%04x", (unsigned)code_point);
    else
        dt_put_bytes(sink, text.data, size);
    return DT_MAX(size, 1);
}

void dt_put_json_string(dt_sink *sink, dt_str text)
{
    dt_put_char(sink, '"');
    for (size_t at = 0; at < text.length;) {
        size_t start = at;
        while (at < text.length && is_plain(text.data[at]))
            at++;
        dt_put_bytes(sink, text.data + start, at - start);
        if (at < text.length)
            at += put_special(sink, (dt_str){text.data + at, text.length - at});
    }
    dt_put_char(sink, '"');
}

static void put_cell(dt_sink *sink, dt_column column, dt_value value)
{
    if (value.is_null || (column.type == DT_TYPE_REAL && !isfinite(value.real))) {
        dt_put(sink, "null");
    } else if (column.type == DT_TYPE_TEXT) {
        dt_put_json_string(sink, (dt_str){value.text, value.length});
    } else if (column.type == DT_TYPE_DATE || column.type == DT_TYPE_TIME) {
        dt_put_char(sink, '"');
        dt_bare_cell_writer(column)(sink, value);
        dt_put_char(sink, '"');
    } else {
        dt_bare_cell_writer(column)(sink, value);
    }
}

void dt_put_json_value(dt_sink *sink, dt_type type, dt_value value)
{
    put_cell(sink, (dt_column){"", type}, value);
}

void dt_put_json_real(dt_sink *sink, double value)
{
    dt_put_json_value(sink, DT_TYPE_REAL, dt_real(value));
}

void dt_put_json_row(dt_sink *sink, const dt_table *table, const dt_value *row)
{
    dt_put_char(sink, '{');
    for (size_t column = 0; column < table->column_count; column++) {
        dt_put(sink, column > 0 ? ", \"" : "\"");
        dt_put(sink, table->columns[column].name);
        dt_put(sink, "\": ");
        put_cell(sink, table->columns[column], row[column]);
    }
    dt_put_char(sink, '}');
}

/* `margin` is a line end and the indent of the line on which the array opens. */
static bool put_rows(dt_sink *sink, const dt_table *table, const char *margin,
                     const dt_options *options, dt_error *error)
{
    dt_cursor *cursor = dt_cursor_open(table, error);
    bool ok = cursor != NULL;
    uint64_t count = dt_table_row_count(table);
    dt_put_char(sink, '[');
    for (uint64_t row = 0; ok && row < count && !sink->failed; row++) {
        dt_put(sink, margin);
        dt_put(sink, "  ");
        dt_put_json_row(sink, table, dt_cursor_next(cursor));
        dt_put(sink, row + 1 < count ? "," : margin);
        ok = dt_row_progress(table, row, options, error);
    }
    dt_put_char(sink, ']');
    dt_cursor_close(cursor);
    return ok;
}

bool dt_put_json_table(dt_sink *sink, const dt_table *table, const dt_options *options,
                       dt_error *error)
{
    return put_rows(sink, table, "\n", options, error);
}

bool dt_put_json_result(dt_sink *sink, const dt_result *result, const dt_options *options,
                        dt_error *error)
{
    dt_put_format(sink, "{\n  \"format_version\": %d,\n  \"command\": \"%s\",\n  \"overview\": ",
                  FORMAT_VERSION, result->command);
    dt_put_json_row(sink, &result->overview, dt_table_row(&result->overview, 0));
    dt_put(sink, ",\n  \"warnings\": ");
    if (!put_rows(sink, &result->warnings, "\n  ", options, error))
        return false;
    dt_put(sink, ",\n  \"tables\": {");
    for (size_t i = 0; i < result->tables.count; i++) {
        const dt_table *table = result->tables.items[i];
        dt_put_format(sink, "%s\n    \"%s\": ", i > 0 ? "," : "", table->name);
        if (!put_rows(sink, table, "\n    ", options, error))
            return false;
    }
    dt_put(sink, "\n  }\n}\n");
    return true;
}
