#include "output/csv.h"

#include "base/number.h"
#include "base/table_parts.h"
#include "output/rows.h"

#include <math.h>

static bool is_formula(dt_str text)
{
    char first = text.data[0];
    double number = 0;
    if (first == '+' || first == '-')
        return !dt_parse_real(text, false, &number);
    return first == '=' || first == '@' || first == '\t' || first == '\r';
}

/* Non-zero if one of the word's bytes is below `limit`, which is at most 128. */
static uint64_t any_byte_below(uint64_t word, uint64_t limit)
{
    const uint64_t ones = UINT64_MAX / 255;
    return (word - ones * limit) & ~word & ones * 128;
}

/* Copies the text, and says whether it surely needs no quotes. All four characters that do sort
 * before '-', so ids pass eight bytes at a time. */
static bool copy_if_simple(char *out, dt_str text)
{
    uint64_t doubt = 0;
    if (text.length < 8) {
        for (size_t at = 0; at < text.length; at++) {
            out[at] = text.data[at];
            doubt |= (unsigned char)text.data[at] < '-';
        }
        return doubt == 0;
    }
    for (size_t next = 0; next < text.length; next += 8) {
        size_t at = DT_MIN(next, text.length - 8);
        uint64_t word = 0;
        memcpy(&word, text.data + at, sizeof word);
        memcpy(out + at, &word, sizeof word);
        doubt |= any_byte_below(word, '-');
    }
    return doubt == 0;
}

static bool needs_quotes(dt_str text)
{
    for (size_t at = 0; at < text.length; at++) {
        char c = text.data[at];
        if (c == ',' || c == '"' || c == '\n' || c == '\r')
            return true;
    }
    return false;
}

static void put_with_care(dt_sink *sink, dt_str text, bool apostrophe)
{
    const char *quote = needs_quotes(text) ? "\"" : "";
    dt_put(sink, quote);
    dt_put(sink, apostrophe ? "'" : "");
    size_t start = 0;
    for (size_t at = 0; *quote && at < text.length; at++) {
        if (text.data[at] == '"') {
            /* The quote both ends this piece and starts the next. */
            dt_put_bytes(sink, text.data + start, at + 1 - start);
            start = at;
        }
    }
    dt_put_bytes(sink, text.data + start, text.length - start);
    dt_put(sink, quote);
}

void dt_put_csv_text(dt_sink *sink, dt_str text, bool guard)
{
    if (text.length == 0)
        return;
    bool apostrophe = guard && is_formula(text);
    if (!apostrophe && text.length <= DT_SINK_SIZE &&
        copy_if_simple(dt_sink_room(sink, text.length), text))
        sink->at += text.length;
    else
        put_with_care(sink, text, apostrophe);
}

static void put_row(dt_sink *sink, const dt_table *table, const dt_cell_fn *writers,
                    const dt_value *row, bool guard)
{
    size_t count = table->column_count;
    for (size_t column = 0; column < count; column++) {
        const dt_value *value = &row[column];
        bool is_missing =
            value->is_null || (table->columns[column].type == DT_TYPE_REAL && isnan(value->real));
        if (!is_missing && writers[column])
            writers[column](sink, *value);
        else if (!is_missing)
            dt_put_csv_text(sink, (dt_str){value->text, value->length}, guard);
        dt_put_char(sink, column + 1 < count ? ',' : '\n');
    }
}

bool dt_put_csv_table(dt_sink *sink, const dt_table *table, const dt_options *options,
                      dt_error *error)
{
    dt_cell_fn *writers = DT_NEW(dt_cell_fn, table->column_count, error);
    dt_cursor *cursor = writers ? dt_cursor_open(table, error) : NULL;
    bool ok = cursor != NULL;
    for (size_t column = 0; ok && column < table->column_count; column++) {
        writers[column] = dt_bare_cell_writer(table->columns[column]);
        dt_put(sink, table->columns[column].name);
        dt_put_char(sink, column + 1 < table->column_count ? ',' : '\n');
    }
    for (uint64_t row = 0; ok && row < table->source.row_count && !sink->failed; row++) {
        put_row(sink, table, writers, dt_cursor_next(cursor), !options->raw_text);
        ok = dt_row_progress(table, row, options, error);
    }
    dt_cursor_close(cursor);
    free((void *)writers);
    return ok;
}

bool dt_render_csv(const dt_result *result, const void *table, const dt_options *options,
                   dt_sink *sink, dt_error *error)
{
    (void)result;
    return dt_put_csv_table(sink, table, options, error);
}
