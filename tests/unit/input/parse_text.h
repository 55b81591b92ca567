/* Parses CSV text into one string, so that two ways of parsing are easy to compare. */
#ifndef TESTS_INPUT_PARSE_TEXT_H
#define TESTS_INPUT_PARSE_TEXT_H

#include "input/cut.h"
#include "input/rows.h"

#include <stdio.h>

typedef struct {
    const dt_scanner *scanner;
    char separator;
    uint32_t columns;
    size_t block_bytes; /* 0 for one block */
} parse_setup;

static inline void put_or_abort(dt_bytes *out, const char *text, size_t length)
{
    dt_error error;
    if (!dt_bytes_append(out, text, length, &error))
        abort();
}

static inline void put_row(const dt_rows *rows, uint32_t line, dt_bytes *out)
{
    char number[16];
    put_or_abort(out, number, (size_t)snprintf(number, sizeof number, "%u:", line));
    for (uint32_t i = 0; i < rows->field_count && i < DT_MAX_COLUMNS; i++) {
        dt_str field = dt_rows_field(rows, i);
        put_or_abort(out, "|", i > 0);
        put_or_abort(out, field.data, field.length);
    }
    put_or_abort(out, " ", 1);
}

/* Returns false once a row is refused. */
static inline bool parse_block(dt_str block, dt_rows *rows, uint32_t *lines, dt_bytes *out)
{
    char *text = calloc(block.length + 2 * (size_t)DT_TEXT_MARGIN, 1);
    if (!text)
        abort();
    memcpy(text + DT_TEXT_MARGIN, block.data, block.length);
    dt_rows_start(rows, text, DT_TEXT_MARGIN, (uint32_t)(DT_TEXT_MARGIN + block.length));
    while (dt_rows_next(rows))
        put_row(rows, *lines + rows->line, out);
    *lines += rows->next_line - 1;
    free(text);
    return !rows->failed;
}

static inline dt_str first_block(dt_str text, const dt_header *header, size_t block_bytes)
{
    for (size_t size = block_bytes; size > 0 && size < text.length; size *= 2) {
        size_t cut = dt_cut((dt_str){text.data, size}, header);
        if (cut > 0)
            return (dt_str){text.data, cut};
    }
    return text;
}

/* Gives "line:field|field " for each row, then "!code " for each kind of warning, then a NUL. */
static inline dt_bytes parse_text(dt_str text, parse_setup setup)
{
    static dt_rows rows;
    static dt_warnings warnings;
    static dt_header header;
    static dt_error error;
    header = (dt_header){.separator = setup.separator, .column_count = setup.columns};
    warnings.count = 0;
    rows.header = &header;
    rows.table = "";
    rows.warnings = &warnings;
    rows.error = &error;
    rows.scan = setup.scanner->scan;
    dt_bytes out = {0};
    uint32_t lines = 0;
    for (bool go_on = true; go_on && text.length > 0;) {
        dt_str block = first_block(text, &header, setup.block_bytes);
        go_on = parse_block(block, &rows, &lines, &out);
        text = dt_str_after(text, block.length);
    }
    for (size_t i = 0; i < warnings.count; i++) {
        put_or_abort(&out, "!", 1);
        put_or_abort(&out, warnings.entries[i].kind->code, strlen(warnings.entries[i].kind->code));
        put_or_abort(&out, " ", 1);
    }
    put_or_abort(&out, "", 1);
    return out;
}

/* Whether every scanner, on whole text and on blocks, gives what the lenient parser gives alone. */
static inline bool all_ways_agree(dt_str text, char separator, uint32_t columns, size_t block_bytes)
{
    dt_bytes expected =
        parse_text(text, (parse_setup){dt_scanner_named("none"), separator, columns, 0});
    bool agree = true;
    for (unsigned way = 0; dt_scanner_at(way / 2); way++) {
        dt_bytes got = parse_text(text, (parse_setup){dt_scanner_at(way / 2), separator, columns,
                                                      way % 2 ? block_bytes : 0});
        agree &=
            dt_str_equal((dt_str){got.items, got.count}, (dt_str){expected.items, expected.count});
        free(got.items);
    }
    free(expected.items);
    return agree;
}

#endif
