#include "input/decode.h"

#include "input/split.h"

#include <errno.h>

bool dt_decoder_open(dt_decoder *decoder, const char *encoding, size_t unit, dt_error *error)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    bool opened = (intptr_t)converter != -1;
    *decoder = (dt_decoder){.converter = converter, .unit = opened ? unit : 0};
    if (!opened && errno == ENOMEM)
        return dt_fail_memory(error);
    return opened ||
           dt_fail(error, DT_ERROR_USAGE,
                   "the encoding '%s' is not known here; 'iconv -l' lists the names", encoding);
}

void dt_decoder_close(dt_decoder *decoder)
{
    if (decoder->unit > 0)
        (void)iconv_close(decoder->converter);
    decoder->unit = 0;
}

static bool skip_bad_unit(dt_decoder *decoder, dt_str *text, dt_bytes *out, dt_error *error)
{
    unsigned char byte = (unsigned char)*text->data;
    unsigned char latin[] = {(unsigned char)(0xC0 | byte >> 6),
                             (unsigned char)(0x80 | (byte & 0x3F))};
    decoder->bad_count++;
    *text = dt_str_after(*text, DT_MIN(decoder->unit, text->length));
    if (decoder->unit == 1 && byte >= 0x80)
        return dt_bytes_append(out, latin, sizeof latin, error);
    return dt_bytes_append(out, "\xEF\xBF\xBD", 3, error);
}

/* With NULL, writes out a letter that the converter holds back in case an accent follows. */
static int convert(dt_decoder *decoder, dt_str *text, dt_bytes *out)
{
    union {
        const char *constant;
        char *for_iconv;
    } from = {text ? text->data : NULL};
    size_t left = text ? text->length : 0;
    char *to = out->items + out->count;
    size_t room = out->capacity - out->count;
    size_t result = iconv(decoder->converter, text ? &from.for_iconv : NULL, &left, &to, &room);
    out->count = (size_t)(to - out->items);
    if (text)
        *text = (dt_str){from.constant, left};
    return result == (size_t)-1 ? errno : 0;
}

bool dt_decode(dt_decoder *decoder, dt_str *text, bool is_last, dt_bytes *out, dt_error *error)
{
    while (text->length > 0) {
        if (!DT_RESERVE(*out, out->count + text->length * 3 + 32, error))
            return false;
        int code = convert(decoder, text, out);
        if (code == EINVAL && !is_last)
            return true;
        if (code != 0 && code != E2BIG && !skip_bad_unit(decoder, text, out, error))
            return false;
    }
    if (!DT_RESERVE(*out, out->count + 32, error))
        return false;
    if (decoder->unit == 1)
        convert(decoder, NULL, out);
    return true;
}

static bool ends_field(char byte)
{
    return byte == ',' || byte == ';' || byte == '\t' || byte == '"' || dt_is_line_end(byte);
}

dt_str dt_take_foreign_field(dt_str *text)
{
    size_t start = dt_ascii_prefix(*text);
    size_t end = start;
    while (start > 0 && end < text->length && !ends_field(text->data[start - 1]))
        start--;
    while (end < text->length && !ends_field(text->data[end]))
        end++;
    dt_str field = {text->data + start, end - start};
    *text = dt_str_after(*text, end);
    return field;
}

bool dt_decode_rows(const dt_encoding *encoding, dt_str text, dt_bytes *out, dt_error *error)
{
    dt_decoder decoder;
    bool ok = dt_decoder_open(&decoder, encoding->name, 1, error);
    while (ok && text.length > 0) {
        const char *start = text.data;
        dt_str field = dt_take_foreign_field(&text);
        if (encoding->keeps_utf8 && dt_utf8_is_valid(field))
            field = (dt_str){text.data, 0};
        ok = dt_bytes_append(out, start, (size_t)(field.data - start), error) &&
             dt_decode(&decoder, &field, true, out, error);
    }
    dt_decoder_close(&decoder);
    return ok;
}
