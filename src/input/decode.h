/* Turns other encodings into UTF-8. */
#ifndef DT_INPUT_DECODE_H
#define DT_INPUT_DECODE_H

#include "base/memory.h"
#include "base/str.h"

#include <iconv.h>

/* How a table that is neither UTF-8 nor UTF-16 is read. In all such encodings the bytes of quotes,
 * separators and line ends mean nothing else, so rows can be found before they are decoded. */
typedef struct {
    char name[48];   /* for iconv; empty for Unicode */
    bool keeps_utf8; /* the table is a mixture: fields that are valid UTF-8 stay as they are */
} dt_encoding;

typedef struct {
    iconv_t converter;
    size_t unit;      /* bytes in a code unit */
    size_t bad_count; /* code units that meant nothing */
} dt_decoder;

bool dt_decoder_open(dt_decoder *decoder, const char *encoding, size_t unit, dt_error *error);
/* Accepts a zeroed decoder. */
void dt_decoder_close(dt_decoder *decoder);

/* Appends to `out`. Unless `is_last`, a character cut off at the end is left in `*text`. A byte
 * that means nothing becomes the Latin-1 character, so that distinct ids stay distinct. */
bool dt_decode(dt_decoder *decoder, dt_str *text, bool is_last, dt_bytes *out, dt_error *error);
/* Appends rows of a table in a legacy encoding. */
bool dt_decode_rows(const dt_encoding *encoding, dt_str text, dt_bytes *out, dt_error *error);

/* Takes the next field that is not ASCII, and all before it, from `*text`. Empty at the end. */
dt_str dt_take_foreign_field(dt_str *text);

#endif
