#include "input/text.h"

/* Headers are ASCII, so without a mark the zero bytes give the encoding away. */
static const struct {
    const char *start; /* '?' is any byte but zero */
    size_t length;
    size_t mark;
    size_t unit;
    const char *name;
} forms[] = {
    {"\xEF\xBB\xBF", 3, 3, 1, NULL},       {"\xFF\xFE\0\0", 4, 4, 4, "UTF-32LE"},
    {"\0\0\xFE\xFF", 4, 4, 4, "UTF-32BE"}, {"\xFF\xFE", 2, 2, 2, "UTF-16LE"},
    {"\xFE\xFF", 2, 2, 2, "UTF-16BE"},     {"?\0\0\0", 4, 0, 4, "UTF-32LE"},
    {"\0\0\0?", 4, 0, 4, "UTF-32BE"},      {"?\0?\0", 4, 0, 2, "UTF-16LE"},
    {"\0?\0?", 4, 0, 2, "UTF-16BE"},
};

static bool has_form(const dt_bytes *bytes, size_t form)
{
    for (size_t i = 0; i < forms[form].length; i++) {
        char wanted = forms[form].start[i];
        if (i == bytes->count ||
            (wanted == '?' ? bytes->items[i] == '\0' : bytes->items[i] != wanted))
            return false;
    }
    return true;
}

static bool take_bytes(dt_text_stream *text, size_t size, dt_bytes *out, dt_error *error)
{
    size_t got = 0;
    if (!DT_RESERVE(*out, out->count + size, error) ||
        !dt_stream_read(text->stream, out->items + out->count, size, &got, error))
        return false;
    out->count += got;
    text->offset += got;
    text->at_end = got < size;
    return true;
}

static void drop_front(dt_bytes *bytes, size_t count)
{
    bytes->count -= count;
    memmove(bytes->items, bytes->items + count, bytes->count);
}

bool dt_text_open(dt_text_stream *text, const dt_source *source, size_t file, dt_error *error)
{
    *text = (dt_text_stream){.stream = dt_stream_open(source, file, error)};
    if (!text->stream || !take_bytes(text, 4, &text->raw, error))
        return false;
    /* What was taken has yet to be handed on. */
    text->at_end = false;
    for (size_t i = 0; i < DT_COUNT(forms); i++) {
        if (has_form(&text->raw, i)) {
            drop_front(&text->raw, forms[i].mark);
            return !forms[i].name ||
                   dt_decoder_open(&text->wide, forms[i].name, forms[i].unit, error);
        }
    }
    return true;
}

bool dt_text_read(dt_text_stream *text, size_t size, dt_bytes *out, dt_error *error)
{
    if (text->wide.unit == 0) {
        bool ok = dt_bytes_append(out, text->raw.items, text->raw.count, error);
        text->raw.count = 0;
        return ok && take_bytes(text, size, out, error);
    }
    if (!take_bytes(text, size, &text->raw, error))
        return false;
    dt_str rest = {text->raw.items, text->raw.count};
    bool ok = dt_decode(&text->wide, &rest, text->at_end, out, error);
    drop_front(&text->raw, text->raw.count - rest.length);
    return ok;
}

void dt_text_close(dt_text_stream *text)
{
    dt_stream_close(text->stream);
    dt_decoder_close(&text->wide);
    free(text->raw.items);
    *text = (dt_text_stream){0};
}
