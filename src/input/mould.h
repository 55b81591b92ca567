/* A mould is text in which some places take any digit. Text that fits the mould of a plain row has
 * its separators, quotes and line end in the same places, so it needs no scanning. */
#ifndef DT_INPUT_MOULD_H
#define DT_INPUT_MOULD_H

#include "base/str.h"

#include <string.h>

/* The marks are bytes that UTF-8 never uses. A mould is padded to whole steps with the first. */
enum {
    DT_MOULD_ANY = 0xFF,
    DT_MOULD_DIGIT = 0xFE,
    DT_MOULD_STEP = 16
};

typedef uint8_t dt_lanes __attribute__((vector_size(DT_MOULD_STEP)));
typedef int8_t dt_signed_lanes __attribute__((vector_size(DT_MOULD_STEP)));

static inline size_t dt_mould_size(size_t length)
{
    return (length + DT_MOULD_STEP - 1) / DT_MOULD_STEP * DT_MOULD_STEP;
}

static inline dt_lanes dt_load_lanes(const char *at)
{
    dt_lanes lanes;
    memcpy(&lanes, at, sizeof lanes);
    return lanes;
}

static inline dt_lanes dt_lanes_from(size_t first)
{
    const dt_signed_lanes place = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return (dt_lanes)(place >= (int8_t)(first < DT_MOULD_STEP ? first : DT_MOULD_STEP));
}

/* Moving the digits to the top of the signed range leaves one comparison. */
static inline dt_lanes dt_digit_lanes(dt_lanes text)
{
    return (dt_lanes)((dt_signed_lanes)(text + (INT8_MAX - '9')) > INT8_MAX - 10);
}

/* Writes dt_mould_size() bytes, with every digit left open. This and the next two read up to a step
 * past the text. */
static inline void dt_make_mould(dt_str text, char *mould)
{

    for (size_t at = 0; at < text.length; at += DT_MOULD_STEP) {
        dt_lanes lanes = dt_load_lanes(text.data + at);
        dt_lanes digits = dt_digit_lanes(lanes);

        lanes = (lanes & ~digits) | (digits & DT_MOULD_DIGIT);
        lanes |= dt_lanes_from(text.length - at);
        memcpy(mould + at, &lanes, sizeof lanes);
    }
}

/* The result has all bits set if the text fits. */
static inline dt_lanes dt_fit_mould(dt_str text, const char *mould)
{
    dt_lanes fit = ~(dt_lanes){0};
    for (size_t at = 0; at < text.length; at += DT_MOULD_STEP) {
        dt_lanes lanes = dt_load_lanes(text.data + at);
        dt_lanes wanted = dt_load_lanes(mould + at);
        /* The marks differ in their lowest bit, which a digit supplies. */
        dt_lanes met = wanted | (dt_digit_lanes(lanes) & 1);
        fit &= (dt_lanes)((lanes == wanted) | (met == DT_MOULD_ANY));
    }
    return fit;
}

/* Likewise if `text` starts with `start`. */
static inline dt_lanes dt_fit_exactly(const char *text, dt_str start)
{
    size_t last = start.length > DT_MOULD_STEP ? start.length - DT_MOULD_STEP : 0;
    dt_lanes fit = (dt_lanes)(dt_load_lanes(text + last) == dt_load_lanes(start.data + last)) |
                   dt_lanes_from(start.length);
    for (size_t at = 0; at < last; at += DT_MOULD_STEP)
        fit &= (dt_lanes)(dt_load_lanes(text + at) == dt_load_lanes(start.data + at));
    return fit;
}

static inline bool dt_all_fit(dt_lanes fit)
{
    uint64_t halves[2];
    memcpy(halves, &fit, sizeof halves);
    return (halves[0] & halves[1]) == UINT64_MAX;
}

#endif
