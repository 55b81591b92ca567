#include "input/split.h"

typedef enum {
    WITHIN_LINE,  /* a quoted field ends on its line, and may hold undoubled quotes */
    DOUBLED_ONLY, /* likewise, but an undoubled quote shows that the opening one was text */
    ACROSS_LINES  /* it may span lines, and must then be well formed */
} quoting;

typedef struct {
    const char *at;
    const char *end;
    char separator;
    quoting mode;
    dt_split_row *row;
} splitter;

/* Takes a whole run of CRs, so that a long one is not searched for an LF again and again. */
static const char *past_line_end(const char *at, const char *end)
{
    while (at < end && *at == '\r')
        at++;
    return at + (at < end && *at == '\n');
}

size_t dt_line_length(dt_str text)
{
    const char *at = text.data;
    const char *end = at + text.length;
    while (at < end && !dt_is_line_end(*at))
        at++;
    return (size_t)(past_line_end(at, end) - text.data);
}

static const char *past_blanks(const splitter *split, const char *at)
{
    while (at < split->end && (*at == ' ' || *at == '\t') && *at != split->separator)
        at++;
    return at;
}

static bool ends_field(const splitter *split, const char *at)
{
    return at == split->end || *at == split->separator || dt_is_line_end(*at);
}

/* The quote that closes the field whose text starts at `at`, or NULL. */
static const char *closing_quote(const splitter *split, const char *at)
{
    dt_split_row *row = split->row;
    while (at < split->end) {
        if (dt_is_line_end(*at)) {
            if (split->mode != ACROSS_LINES || ++row->lines > DT_MAX_ROW_LINES)
                return NULL;
            at = past_line_end(at, split->end);
        } else if (*at != '"') {
            at++;
        } else if (at + 1 < split->end && at[1] == '"') {
            at += 2;
        } else if (ends_field(split, past_blanks(split, at + 1))) {
            return at;
        } else if (split->mode == WITHIN_LINE) {
            row->inner_quote = true;
            at++;
        } else {
            return NULL;
        }
    }
    row->needs_more = true;
    return NULL;
}

static dt_split_field take_field(splitter *split)
{
    const char *start = past_blanks(split, split->at);
    if (start < split->end && *start == '"') {
        const char *closing = closing_quote(split, start + 1);
        if (closing) {
            split->at = past_blanks(split, closing + 1);
            return (dt_split_field){{start + 1, (size_t)(closing - start - 1)}, true};
        }
        split->row->stray_quote = true;
    }
    split->at = start;
    while (!ends_field(split, split->at))
        split->at++;
    return (dt_split_field){{start, (size_t)(split->at - start)}, false};
}

static void split_row(dt_str text, char separator, quoting mode, dt_split_row *row)
{
    splitter split = {text.data, text.data + text.length, separator, mode, row};
    row->count = 0;
    row->lines = 1;
    row->stray_quote = row->inner_quote = row->needs_more = row->too_wide = false;
    for (;; split.at++) {
        dt_split_field field = take_field(&split);
        if (row->count < DT_MAX_COLUMNS)
            row->fields[row->count++] = field;
        else
            row->too_wide = field.text.length > 0;
        bool given_up = row->too_wide || (mode == ACROSS_LINES && row->stray_quote);
        if (given_up || split.at == split.end || *split.at != separator)
            break;
    }
    size_t used = (size_t)(split.at - text.data);
    row->length = used + dt_line_length(dt_str_after(text, used));
    /* Without an LF, each further CR ends a blank line. */
    for (size_t end = row->length;
         end > 1 && text.data[end - 1] == '\r' && text.data[end - 2] == '\r'; end--)
        row->lines++;
}

void dt_split_line(dt_str text, char separator, dt_split_row *row)
{
    split_row(text, separator, WITHIN_LINE, row);
}

static bool has_length(const dt_split_row *row, uint32_t columns)
{
    for (uint32_t i = columns; i < row->count; i++)
        if (row->fields[i].text.length > 0)
            return false;
    return row->count >= columns && !row->too_wide;
}

/* Two stray quotes can look like one field. They are not, if each line is a full row already. */
static bool lines_are_rows(dt_str text, char separator, uint32_t columns, dt_split_row *scratch)
{
    for (; text.length > 0; text = dt_str_after(text, scratch->length)) {
        dt_split_line(text, separator, scratch);
        if (!dt_is_line_end(*text.data) && !has_length(scratch, columns))
            return false;
    }
    return columns > 1;
}

static void retry_across_lines(dt_str text, char separator, uint32_t columns, dt_split_row *row)
{
    split_row(text, separator, ACROSS_LINES, row);
    bool needs_more = row->needs_more;
    bool spans = !row->stray_quote && has_length(row, columns) &&
                 !lines_are_rows((dt_str){text.data, row->length}, separator, columns, row);
    split_row(text, separator, spans ? ACROSS_LINES : WITHIN_LINE, row);
    row->needs_more = needs_more;
}

void dt_split(dt_str text, char separator, uint32_t columns, dt_split_row *row)
{
    split_row(text, separator, WITHIN_LINE, row);
    if (row->stray_quote) {
        retry_across_lines(text, separator, columns, row);
    } else if (row->inner_quote && row->count < columns) {
        /* A quote that was never closed may have swallowed the fields up to another's end. */
        split_row(text, separator, DOUBLED_ONLY, row);
        if (!has_length(row, columns))
            split_row(text, separator, WITHIN_LINE, row);
    }
}
