/* A borrowed view of bytes, and UTF-8. */
#ifndef DT_BASE_STR_H
#define DT_BASE_STR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *data;
    size_t length;
} dt_str;

/* For "%.*s" in a message; long values are cut. */
#define DT_STR_ARGS(str) (int)dt_utf8_prefix(str, 80), (str).data

static inline dt_str dt_str_of(const char *text)
{
    return (dt_str){text, strlen(text)};
}

static inline dt_str dt_str_after(dt_str text, size_t count)
{
    return (dt_str){text.data + count, text.length - count};
}

static inline bool dt_str_equal(dt_str a, dt_str b)
{
    return a.length == b.length && memcmp(a.data, b.data, a.length) == 0;
}

/* Case is ASCII case, whatever the locale. */
bool dt_str_is_any_case(dt_str str, const char *word);
bool dt_str_starts_any_case(dt_str str, const char *start);
bool dt_str_ends_any_case(dt_str str, const char *end);
int dt_str_compare(dt_str a, dt_str b);
/* Drops ASCII blanks and controls, no-break and ideographic spaces and byte-order marks. */
dt_str dt_str_trim(dt_str str);
/* Takes the text up to `separator`, and that too, from the start of `text`. */
dt_str dt_take_until(dt_str *text, char separator);

/* The bytes taken by the first character of a non-empty `str`, or 0 if it is not UTF-8. */
size_t dt_utf8_decode(dt_str str, uint32_t *code_point);
/* The number of ASCII bytes at the start. */
size_t dt_ascii_prefix(dt_str str);
bool dt_utf8_is_valid(dt_str str);
/* The longest length, up to `most`, that does not split a character. */
size_t dt_utf8_prefix(dt_str str, size_t most);
/* Whether a terminal would obey the character: C0, C1, and line or direction overrides. */
bool dt_is_control(uint32_t code_point);
/* Copies text that is safe to print into `out`, cutting it to fit. Returns its length. */
size_t dt_escape_controls(dt_str str, char *out, size_t size);

#endif
