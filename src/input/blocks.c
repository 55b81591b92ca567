#include "input/blocks.h"

#include "base/number.h"
#include "input/cut.h"
#include "input/sniff.h"

#include <stdio.h>

/* A block stays in a core's second-level cache while it is parsed. One from a zip is larger, since
 * each turn at inflating first has to fetch the inflater's state from another core. */
enum {
    BLOCK_BYTES = 1 << 18,
    ZIP_BLOCK_BYTES = 1 << 19,
    HEADER_BYTES = 1 << 15,
    WINDOW_BYTES = 1 << 13
};

static const dt_warning_kind broken_text = {
    "encoding_mismatch", NULL,
    "some of its UTF-16 or UTF-32 characters are broken, and were replaced"};
static const dt_warning_kind title = {"title_skipped", NULL, "text above the header was skipped"};
static const dt_warning_kind repeated_column = {"repeated_column", NULL,
                                                "a column stands twice, and the first was read"};
static const dt_warning_kind rival_file = {"repeated_table", NULL,
                                           "another file for this table was not read"};

/* Tests shrink blocks to bring every kind of row to a boundary. */
static size_t block_bytes(const dt_stream *stream)
{
    const char *text = getenv("DAYTYPE_BLOCK_BYTES");
    int64_t size = 0;
    bool given =
        text && dt_parse_whole(dt_str_of(text), &size) && size >= 16 && size <= DT_MAX_LINE_BYTES;
    if (given)
        return (size_t)size;
    return dt_stream_can_seek(stream) ? BLOCK_BYTES : ZIP_BLOCK_BYTES;
}

static dt_str text_of(const dt_bytes *bytes, size_t start)
{
    return (dt_str){bytes->items + start, bytes->count - start};
}

static bool fail_long_line(dt_error *error)
{
    return dt_fail(error, DT_ERROR_LIMIT, "passes the limit of 1 MiB on the length of a line");
}

static bool fail_not_utf8(bool *not_utf8, dt_error *error)
{
    *not_utf8 = true;
    return dt_fail(error, DT_ERROR_INPUT, "holds bytes that cannot be read as text");
}

static bool fail_missing_column(const dt_blocks *blocks, const char *column, dt_error *error)
{

    char found[400] = "";
    for (uint32_t i = 0; i < blocks->header.column_count; i++) {
        size_t used = strlen(found);
        (void)snprintf(found + used, sizeof found - used, "%s%.*s", i ? ", " : "",
                       DT_STR_ARGS(dt_intern_get(&blocks->header.names, i)));
    }
    return dt_fail(error, DT_ERROR_INPUT, "has no column %s; line %u, taken as its header, has: %s",
                   column, blocks->header.lines, found);
}

/* What the file is instead, if its header names no wanted column; else NULL. */
static const char *other_kind(const dt_blocks *blocks)
{
    for (size_t i = 0; i < blocks->reader->column_count; i++)
        if (blocks->header.position[i] != DT_NONE)
            return NULL;
    return dt_sniff(text_of(&blocks->carry, 0));
}

static bool check_header(const dt_blocks *blocks, dt_warnings *warnings, dt_error *error)
{
    const dt_table_reader *reader = blocks->reader;
    const dt_header *header = &blocks->header;
    if (header->column_count == 0)
        return !reader->required || dt_fail(error, DT_ERROR_INPUT, "is empty");
    if (other_kind(blocks))
        return dt_fail(error, DT_ERROR_INPUT, "is %s", other_kind(blocks));
    for (size_t i = 0; i < reader->column_count; i++)
        if (reader->columns[i].required && header->position[i] == DT_NONE)
            return fail_missing_column(blocks, reader->columns[i].name, error);
    if (header->title_line > 0)
        dt_warn_line(warnings, &title, reader->name, header->title_line);
    if (header->repeated)
        dt_warn(warnings, &repeated_column, reader->name, dt_str_of(header->repeated));
    return true;
}

static bool find_header(dt_blocks *blocks, dt_error *error)
{
    dt_str text = text_of(&blocks->carry, 0);
    if (!blocks->text.at_end)
        text.length = dt_last_line_end(text);
    dt_bytes decoded = {0};
    bool ok = !blocks->encoding->name[0] || dt_decode_rows(blocks->encoding, text, &decoded, error);
    dt_header_free(&blocks->header);
    ok = ok && dt_header_find(&blocks->header, decoded.items ? text_of(&decoded, 0) : text,
                              blocks->reader->columns, blocks->reader->column_count, error);
    free(decoded.items);
    return ok;
}

static bool read_to_header(dt_blocks *blocks, dt_error *error)
{
    while (blocks->header.column_count == 0 && !blocks->text.at_end) {
        if (blocks->carry.count > DT_MAX_LINE_BYTES)
            return fail_long_line(error);
        if (!dt_text_read(&blocks->text, DT_MAX(blocks->carry.count, (size_t)HEADER_BYTES),
                          &blocks->carry, error) ||
            !find_header(blocks, error))
            return false;
    }
    return true;
}

static bool drop_header(dt_blocks *blocks, dt_error *error)
{
    dt_str text = text_of(&blocks->carry, 0);
    size_t length = 0;
    for (uint32_t i = 0; i < blocks->header.lines; i++)
        length += dt_line_length(dt_str_after(text, length));
    if (!blocks->encoding->name[0] && !dt_utf8_is_valid((dt_str){text.data, length}))
        return fail_not_utf8(&blocks->not_utf8, error);
    blocks->carry.count -= length;
    memmove(blocks->carry.items, blocks->carry.items + length, blocks->carry.count);
    return true;
}

bool dt_blocks_open(dt_blocks *blocks, const dt_source *source, size_t file,
                    const dt_table_reader *reader, const dt_encoding *encoding,
                    dt_warnings *warnings, dt_error *error)
{
    *blocks = (dt_blocks){
        .reader = reader, .encoding = encoding, .file_size = dt_source_size(source, file)};
    if (dt_source_rival(source, file))
        dt_warn(warnings, &rival_file, reader->name, dt_str_of(dt_source_rival(source, file)));
    if (!DT_RESERVE(blocks->carry, 1, error) || !dt_text_open(&blocks->text, source, file, error) ||
        !read_to_header(blocks, error) || !check_header(blocks, warnings, error))
        return false;
    blocks->block_bytes = block_bytes(blocks->text.stream);
    blocks->at_end = blocks->header.column_count == 0;
    blocks->sums_blocks =
        blocks->text.wide.unit == 0 && dt_stream_leave_checksum(blocks->text.stream);
    return blocks->at_end || drop_header(blocks, error);
}

/* In an unpacked file only the text near the cut is read here, so that threads share the rest. */
static bool try_leaving_unread(dt_blocks *blocks, dt_block *block, dt_error *error)
{
    dt_text_stream *text = &blocks->text;
    uint64_t start = text->offset - blocks->carry.count;
    if (!dt_stream_can_seek(text->stream) || text->wide.unit > 0 || text->at_end ||
        blocks->block_bytes < WINDOW_BYTES || start + blocks->block_bytes >= blocks->file_size)
        return true;
    char window[WINDOW_BYTES];
    size_t skipped = blocks->block_bytes - sizeof window;
    if (!dt_stream_read_at(text->stream, start + skipped, window, sizeof window, error))
        return false;
    size_t cut = dt_quick_cut((dt_str){window, sizeof window}, false, blocks->header.separator);
    if (cut > 0) {
        block->unread_offset = start;
        block->unread_size = skipped + cut;
        blocks->carry.count = 0;
        text->offset = start + block->unread_size;
        dt_stream_seek(text->stream, text->offset);
    }
    return true;
}

static bool fill_to_cut(dt_blocks *blocks, dt_bytes *bytes, size_t *cut, bool *starts_long_line,
                        dt_error *error)
{
    for (size_t target = blocks->block_bytes;; target *= 2) {
        while (!blocks->text.at_end && bytes->count - DT_TEXT_MARGIN < target) {
            size_t missing = target - (bytes->count - DT_TEXT_MARGIN);
            if (!dt_text_read(&blocks->text, missing, bytes, error))
                return false;
        }
        dt_str text = text_of(bytes, DT_TEXT_MARGIN);
        blocks->at_end = blocks->text.at_end && text.length <= target;
        *cut = blocks->at_end ? text.length : dt_cut((dt_str){text.data, target}, &blocks->header);
        if (*cut > 0 || blocks->at_end)
            return true;
        *starts_long_line = target >= DT_MAX_LINE_BYTES;
        if (*starts_long_line)
            return fail_long_line(error);
    }
}

static bool append_margin(dt_bytes *bytes, dt_error *error)
{
    static const char margin[DT_TEXT_MARGIN] = {0};
    return dt_bytes_append(bytes, margin, sizeof margin, error);
}

bool dt_blocks_fill(dt_blocks *blocks, dt_block *block, bool *starts_long_line, dt_error *error)
{
    dt_bytes *bytes = &block->bytes;
    bytes->count = block->unread_size = 0;
    if (!DT_RESERVE(*bytes, blocks->block_bytes + 3 * (size_t)DT_TEXT_MARGIN, error) ||
        !append_margin(bytes, error) || !try_leaving_unread(blocks, block, error))
        return false;
    if (block->unread_size > 0)
        return true;
    size_t cut = 0;
    if (!dt_bytes_append(bytes, blocks->carry.items, blocks->carry.count, error) ||
        !fill_to_cut(blocks, bytes, &cut, starts_long_line, error))
        return false;
    block->unsummed = text_of(bytes, DT_TEXT_MARGIN + blocks->carry.count);
    dt_str rest = text_of(bytes, DT_TEXT_MARGIN + cut);
    bytes->count -= rest.length;
    blocks->carry.count = 0;
    return dt_bytes_append(&blocks->carry, rest.data, rest.length, error);
}

static bool decode_block(const dt_encoding *encoding, dt_bytes *bytes, dt_error *error)
{
    dt_bytes decoded = {0};
    bool ok = append_margin(&decoded, error) &&
              dt_decode_rows(encoding, text_of(bytes, DT_TEXT_MARGIN), &decoded, error);
    free(bytes->items);
    *bytes = decoded;
    return ok;
}

bool dt_blocks_prepare(const dt_blocks *blocks, dt_block *block, bool *not_utf8, dt_error *error)
{
    dt_bytes *bytes = &block->bytes;
    if (blocks->sums_blocks)
        block->checksum = dt_checksum_of(block->unsummed);
    if (block->unread_size > 0 &&
        !dt_stream_read_at(blocks->text.stream, block->unread_offset, bytes->items + bytes->count,
                           block->unread_size, error))
        return false;
    bytes->count += block->unread_size;
    if (blocks->encoding->name[0] && !decode_block(blocks->encoding, bytes, error))
        return false;
    if (!dt_utf8_is_valid(text_of(bytes, DT_TEXT_MARGIN)))
        return fail_not_utf8(not_utf8, error);
    if (!append_margin(bytes, error))
        return false;
    bytes->count -= DT_TEXT_MARGIN;
    return true;
}

void dt_blocks_retire(const dt_blocks *blocks, const dt_block *block)
{
    if (blocks->sums_blocks)
        dt_stream_add_checksum(blocks->text.stream, block->checksum);
}

bool dt_blocks_finish(const dt_blocks *blocks, dt_warnings *warnings, dt_error *error)
{
    if (blocks->text.wide.bad_count > 0)
        dt_warn(warnings, &broken_text, blocks->reader->name, dt_str_of(""));
    return !blocks->sums_blocks || dt_stream_test_checksum(blocks->text.stream, error);
}

void dt_blocks_close(dt_blocks *blocks)
{
    dt_text_close(&blocks->text);
    dt_header_free(&blocks->header);
    free(blocks->carry.items);
    *blocks = (dt_blocks){0};
}
