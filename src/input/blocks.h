/* Cuts one table into blocks of whole rows. Filling is serial; preparing a block is not. */
#ifndef DT_INPUT_BLOCKS_H
#define DT_INPUT_BLOCKS_H

#include "input/reader.h"
#include "input/text.h"

typedef struct {
    dt_bytes bytes; /* DT_TEXT_MARGIN, then the text */
    uint64_t unread_offset;
    size_t unread_size; /* of text that is still in the file, for the parsing thread to fetch */
    dt_str unsummed;    /* what filling it unpacked, which may pass its end */
    dt_checksum checksum;
} dt_block;

typedef struct {
    const dt_table_reader *reader;
    const dt_encoding *encoding;
    uint64_t file_size;
    size_t block_bytes;
    dt_text_stream text;
    dt_header header;
    dt_bytes carry; /* read, but not part of a block yet */
    bool sums_blocks;
    bool at_end;
    bool not_utf8; /* in or above the header */
} dt_blocks;

/* Reads as far as the header and checks it. Needs dt_blocks_close() also on failure. */
bool dt_blocks_open(dt_blocks *blocks, const dt_source *source, size_t file,
                    const dt_table_reader *reader, const dt_encoding *encoding,
                    dt_warnings *warnings, dt_error *error);
/* `*starts_long_line` tells that a failure concerns the block's first line. */
bool dt_blocks_fill(dt_blocks *blocks, dt_block *block, bool *starts_long_line, dt_error *error);
/* Leaves the block's text in UTF-8, with a margin after it. Fails with `*not_utf8` set when the
 * table needs an encoding. */
bool dt_blocks_prepare(const dt_blocks *blocks, dt_block *block, bool *not_utf8, dt_error *error);
/* For each prepared block, in file order. It may run beside dt_blocks_fill(). */
void dt_blocks_retire(const dt_blocks *blocks, const dt_block *block);
/* Checks and warns of what is known only after the last block. Accepts zeroed `blocks`. */
bool dt_blocks_finish(const dt_blocks *blocks, dt_warnings *warnings, dt_error *error);
void dt_blocks_close(dt_blocks *blocks);

#endif
