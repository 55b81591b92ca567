#include "base/str.h"

#include <stdio.h>

enum {
    STRETCH_BYTES = 128
};

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool dt_str_starts_any_case(dt_str str, const char *start)
{
    for (size_t i = 0; start[i]; i++)
        if (i == str.length || lower(str.data[i]) != lower(start[i]))
            return false;
    return true;
}

bool dt_str_is_any_case(dt_str str, const char *word)
{
    return str.length == strlen(word) && dt_str_starts_any_case(str, word);
}

bool dt_str_ends_any_case(dt_str str, const char *end)
{
    size_t length = strlen(end);
    return str.length >= length &&
           dt_str_starts_any_case((dt_str){str.data + str.length - length, length}, end);
}

int dt_str_compare(dt_str a, dt_str b)
{
    int order = memcmp(a.data, b.data, a.length < b.length ? a.length : b.length);
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

/* The length of the no-break space, ideographic space or byte-order mark at an edge, or 0. */
static size_t wide_blank_at_edge(dt_str str, bool at_end)
{
    const char *end = str.data + str.length;
    if (str.length >= 2 && memcmp(at_end ? end - 2 : str.data, "\xC2\xA0", 2) == 0)
        return 2;
    if (str.length < 3)
        return 0;
    const char *at = at_end ? end - 3 : str.data;
    return memcmp(at, "\xE3\x80\x80", 3) == 0 || memcmp(at, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

dt_str dt_str_trim(dt_str str)
{
    for (size_t wide = 1; wide > 0 && str.length > 0; str = dt_str_after(str, wide)) {
        /* Fixed-width exports pad with hundreds of spaces. */
        while (str.length >= 8 && memcmp(str.data, "        ", 8) == 0)
            str = dt_str_after(str, 8);
        while (str.length > 0 && (unsigned char)*str.data <= ' ')
            str = dt_str_after(str, 1);
        wide = wide_blank_at_edge(str, false);
    }
    for (size_t wide = 1; wide > 0 && str.length > 0; str.length -= wide) {
        while (str.length >= 8 && memcmp(str.data + str.length - 8, "        ", 8) == 0)
            str.length -= 8;
        while (str.length > 0 && (unsigned char)str.data[str.length - 1] <= ' ')
            str.length--;
        wide = wide_blank_at_edge(str, true);
    }
    return str;
}

dt_str dt_take_until(dt_str *text, char separator)
{
    const char *end = memchr(text->data, separator, text->length);
    dt_str taken = {text->data, end ? (size_t)(end - text->data) : text->length};
    *text = dt_str_after(*text, taken.length + (end != NULL));
    return taken;
}

size_t dt_utf8_decode(dt_str str, uint32_t *code_point)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)str.data;
    if (bytes[0] < 0x80) {
        *code_point = bytes[0];
        return 1;
    }
    size_t size = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4 || size > str.length)
        return 0;
    uint32_t value = bytes[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    *code_point = value;
    bool surrogate = value >= 0xD800 && value <= 0xDFFF;
    return value < least[size] || value > 0x10FFFF || surrogate ? 0 : size;
}

static inline bool are_ascii_words(const char *at, size_t count)
{
    uint64_t all = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t word = 0;
        memcpy(&word, at + i * sizeof word, sizeof word);
        all |= word;
    }
    return (all & UINT64_C(0x8080808080808080)) == 0;
}

size_t dt_ascii_prefix(dt_str str)
{
    size_t at = 0;
    while (str.length - at >= 128 && are_ascii_words(str.data + at, 16))
        at += 128;
    while (str.length - at >= 8 && are_ascii_words(str.data + at, 1))
        at += 8;
    while (at < str.length && (unsigned char)str.data[at] < 0x80)
        at++;
    return at;
}

/* Whether each byte suits the three before it. It has no branch, so that it runs on vectors. */
static bool is_valid_stretch(const unsigned char *bytes)
{
    unsigned char bad = 0;
    for (const unsigned char *at = bytes; at < bytes + STRETCH_BYTES; at++) {
        unsigned char must_continue = (at[-1] >= 0xC0) | (at[-2] >= 0xE0) | (at[-3] >= 0xF0);
        bad |= must_continue ^ ((*at & 0xC0) == 0x80);
        bad |= ((*at & 0xFE) == 0xC0) | (*at > 0xF4);
        bad |= ((at[-1] == 0xE0) & (*at < 0xA0)) | ((at[-1] == 0xED) & (*at >= 0xA0));
        bad |= ((at[-1] == 0xF0) & (*at < 0x90)) | ((at[-1] == 0xF4) & (*at >= 0x90));
    }
    return bad == 0;
}

/* Moves `*at` past the characters that start before `end`. */
static bool decode_up_to(dt_str str, size_t *at, size_t end)
{
    for (size_t size = 0; *at < end; *at += size) {
        uint32_t code_point = 0;
        size = dt_utf8_decode(dt_str_after(str, *at), &code_point);
        if (size == 0)
            return false;
    }
    return true;
}

bool dt_utf8_is_valid(dt_str str)
{
    const unsigned char *bytes = (const unsigned char *)str.data;
    size_t at = 0;
    if (!decode_up_to(str, &at, str.length < 3 ? str.length : 3))
        return false;
    for (; str.length - at >= STRETCH_BYTES; at += STRETCH_BYTES)
        if ((bytes[at - 1] >= 0x80 || !are_ascii_words(str.data + at, STRETCH_BYTES / 8)) &&
            !is_valid_stretch(bytes + at))
            return false;
    /* The last character so far may be incomplete. */
    while (at > 0 && (bytes[--at] & 0xC0) == 0x80)
        continue;
    return decode_up_to(str, &at, str.length);
}

size_t dt_utf8_prefix(dt_str str, size_t most)
{
    if (str.length <= most)
        return str.length;
    while (most > 0 && ((unsigned char)str.data[most] & 0xC0) == 0x80)
        most--;
    return most;
}

bool dt_is_control(uint32_t code_point)
{
    return code_point < 0x20 || (code_point >= 0x7F && code_point <= 0x9F) ||
           (code_point >= 0x2028 && code_point <= 0x202E) ||
           (code_point >= 0x2066 && code_point <= 0x2069);
}

/* Writes the first character of `str` in printable form, and returns the bytes that it took. */
static size_t escape_first(dt_str str, char piece[static 12])
{
    uint32_t code_point = 0;
    size_t size = dt_utf8_decode(str, &code_point);
    if (size == 0 || (size == 1 && dt_is_control(code_point))) {
        (void)snprintf(piece, 12, "\\x%02x", (unsigned char)str.data[0]);
        return 1;
    }
    if (dt_is_control(code_point)) {
        (void)snprintf(piece, 12, "\\u%04x", (unsigned)code_point);
    } else {
        memcpy(piece, str.data, size);
        piece[size] = '\0';
    }
    return size;
}

size_t dt_escape_controls(dt_str str, char *out, size_t size)
{
    size_t used = 0;
    for (size_t at = 0; at < str.length;) {
        char piece[12];
        at += escape_first((dt_str){str.data + at, str.length - at}, piece);
        size_t length = strlen(piece);
        if (used + length >= size)
            break;
        memcpy(out + used, piece, length);
        used += length;
    }
    out[used] = '\0';
    return used;
}
