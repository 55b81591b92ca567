#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_DIGITS = 80
};

/* A number as its significant digits times a power of ten. */
typedef struct {
    char digits[MOST_DIGITS + 16];
    size_t count;
    int exponent;
} decimal;

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Returns whether the sign is a minus. */
static bool take_sign(dt_str *text)
{
    if (text->length == 0 || (text->data[0] != '-' && text->data[0] != '+'))
        return false;
    text->length--;
    return *text->data++ == '-';
}

static bool take_mantissa(dt_str *text, bool decimal_comma, decimal *number)
{
    bool in_fraction = false;
    bool any = false;
    for (; text->length > 0; text->data++, text->length--) {
        char c = *text->data;
        if (!in_fraction && (c == '.' || (decimal_comma && c == ','))) {
            in_fraction = true;
            continue;
        }
        if (!is_digit(c))
            break;
        any = true;
        number->exponent -= in_fraction;
        if (number->count == MOST_DIGITS)
            number->exponent++;
        else if (number->count > 0 || c != '0')
            number->digits[number->count++] = c;
    }
    return any;
}

static bool read_exponent(dt_str text, decimal *number)
{
    if (text.length == 0)
        return true;
    if (*text.data != 'e' && *text.data != 'E')
        return false;
    text = (dt_str){text.data + 1, text.length - 1};
    bool negative = take_sign(&text);
    if (text.length == 0 || text.length > 4)
        return false;
    int exponent = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!is_digit(text.data[i]))
            return false;
        exponent = exponent * 10 + (text.data[i] - '0');
    }
    number->exponent += negative ? -exponent : exponent;
    return true;
}

static double to_double(decimal *number)
{
    static const double powers[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    if (number->count <= 15 && number->exponent <= 0 && number->exponent >= -15) {
        /* Both operands are exact, so the division rounds correctly. */
        int64_t whole = 0;
        for (size_t i = 0; i < number->count; i++)
            whole = whole * 10 + (number->digits[i] - '0');
        return (double)whole / powers[-number->exponent];
    }
    /* With no decimal mark in it, strtod reads the text alike in every locale. */
    (void)snprintf(number->digits + number->count, 16, "e%d", number->exponent);
    return number->count > 0 ? strtod(number->digits, NULL) : 0;
}

bool dt_parse_real(dt_str text, bool decimal_comma, double *value)
{
    decimal number = {.count = 0};
    bool negative = take_sign(&text);
    if (!take_mantissa(&text, decimal_comma, &number) || !read_exponent(text, &number))
        return false;
    double size = to_double(&number);
    *value = negative ? -size : size;
    return isfinite(size);
}

bool dt_parse_whole(dt_str text, int64_t *value)
{
    bool negative = take_sign(&text);
    int64_t whole = 0;
    size_t at = 0;
    for (; at < text.length && at < 18 && is_digit(text.data[at]); at++)
        whole = whole * 10 + (text.data[at] - '0');
    if (at == 0)
        return false;
    if (at < text.length) {
        /* 1,000 is more likely a thousand than one. */
        bool is_mark = text.data[at] == '.' || (text.data[at] == ',' && text.length - at != 4);
        if (!is_mark)
            return false;
        while (++at < text.length)
            if (text.data[at] != '0')
                return false;
    }
    *value = negative ? -whole : whole;
    return true;
}
