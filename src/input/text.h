/* A file as text in which ASCII stands for itself: UTF-16 and UTF-32 are turned into UTF-8 and a
 * byte-order mark is dropped, while any other bytes pass through. */
#ifndef DT_INPUT_TEXT_H
#define DT_INPUT_TEXT_H

#include "input/decode.h"
#include "input/source.h"

typedef struct {
    dt_stream *stream;
    uint64_t offset; /* bytes taken from the stream */
    bool at_end;
    dt_decoder wide; /* open for UTF-16 and UTF-32 */
    dt_bytes raw;    /* taken, and not yet handed on */
} dt_text_stream;

/* Needs dt_text_close() also on failure. */
bool dt_text_open(dt_text_stream *text, const dt_source *source, size_t file, dt_error *error);
/* Takes `size` more bytes from the file, unless it ends, and appends their text to `out`. */
bool dt_text_read(dt_text_stream *text, size_t size, dt_bytes *out, dt_error *error);
void dt_text_close(dt_text_stream *text);

#endif
