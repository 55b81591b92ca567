#include "input/cut.h"

#include "input/split.h"

size_t dt_last_line_end(dt_str text)
{
    for (size_t end = text.length; end > 0; end--) {
        /* A CR is known to end a line only once something other than a line end follows. */
        char last = text.data[end - 1];
        if (last == '\n' || (last == '\r' && end < text.length && !dt_is_line_end(text.data[end])))
            return end;
    }
    return 0;
}

/* The start of the line that ends at `end`, taking blank lines as part of the line before. */
static size_t line_start(const char *text, size_t end)
{
    while (end > 0 && dt_is_line_end(text[end - 1]))
        end--;
    const char *feed = memrchr(text, '\n', end);
    size_t start = feed ? (size_t)(feed - text) + 1 : 0;
    const char *lone_return = memrchr(text + start, '\r', end - start);
    return lone_return ? (size_t)(lone_return - text) + 1 : start;
}

/* A row spans lines only if its first line leaves a quote open, and it spans only so many. */
size_t dt_quick_cut(dt_str text, bool starts_row, char separator)
{
    size_t cut = dt_last_line_end(text);
    size_t end = cut;
    dt_split_row row;
    for (unsigned lines = 1; lines < DT_MAX_ROW_LINES; lines++) {
        if (end == 0)
            return starts_row ? cut : 0;
        size_t start = line_start(text.data, end);
        if (start == 0 && !starts_row)
            return 0;
        if (memchr(text.data + start, '"', end - start)) {
            dt_split_line((dt_str){text.data + start, end - start}, separator, &row);
            if (row.stray_quote)
                return 0;
        }
        end = start;
    }
    return cut;
}

size_t dt_cut(dt_str text, const dt_header *header)
{
    size_t cut = dt_quick_cut(text, true, header->separator);
    if (cut > 0)
        return cut;
    text.length = dt_last_line_end(text);
    dt_split_row row;
    for (; cut < text.length; cut += row.length) {
        dt_split(dt_str_after(text, cut), header->separator, header->column_count, &row);
        if (row.needs_more)
            break;
    }
    return cut;
}
