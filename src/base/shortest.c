/* A table of similarities holds millions of doubles, nearly all between 2^-36 and 2^53. There the
 * value and the ends of its rounding interval, scaled by a power of ten, fit 128 bits exactly, so
 * no table of approximations is needed. The C library serves for the rest. */
#include "base/shortest.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* With no decimal mark in it, strtod reads the text alike in every locale. */
static bool reads_back(dt_decimal decimal, double value)
{
    char text[40];
    (void)snprintf(text, sizeof text, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
    return strtod(text, NULL) == value;
}

static dt_decimal rounded_to(double value, int digit_count)
{
    char text[64];
    (void)snprintf(text, sizeof text, "%.*e", digit_count - 1, value);
    dt_decimal decimal = {0, 0};
    const char *at = text;
    for (; *at != 'e'; at++)
        if (*at >= '0' && *at <= '9')
            decimal.digits = decimal.digits * 10 + (uint64_t)(*at - '0');
    decimal.exponent = (int)strtol(at + 1, NULL, 10) - (digit_count - 1);
    return decimal;
}

static dt_decimal search(double value)
{
    for (int digit_count = 1; digit_count < 17; digit_count++) {
        dt_decimal decimal = rounded_to(value, digit_count);
        if (reads_back(decimal, value))
            return decimal;
        /* Above a power of two the interval reaches twice as far as below it. */
        decimal.digits++;
        if (reads_back(decimal, value))
            return decimal;
    }
    return rounded_to(value, 17);
}

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 wide;

/* The whole numbers from `low` to `high`, times `unit`, read back to the scaled value. */
typedef struct {
    uint64_t low;
    uint64_t high;
    uint64_t unit;
    int zeros; /* of `unit` */
} interval;

static inline bool coarsen(interval *range, uint64_t factor, int zeros)
{
    uint64_t low = (range->low + factor - 1) / factor;
    uint64_t high = range->high / factor;
    if (low > high)
        return false;
    *range = (interval){low, high, range->unit * factor, range->zeros + zeros};
    return true;
}

static uint64_t power_of_five(int exponent)
{
    static const uint64_t small[] = {1, 5, 25, 125, 625, 3125, 15625};
    static const uint64_t large[] = {1, 78125, 6103515625, 476837158203125};
    return small[exponent % 7] * large[exponent / 7];
}

/* Rounds `scaled` / 2^shift to a number of units, ties to even, within the range. */
static uint64_t nearest(interval range, wide scaled, int shift)
{
    if (range.low == range.high)
        return range.low;
    uint64_t units = (uint64_t)(scaled >> shift) / range.unit;
    wide twice_rest = (scaled - ((wide)(units * range.unit) << shift)) * 2;
    wide unit = (wide)range.unit << shift;
    units += twice_rest > unit || (twice_rest == unit && units % 2 == 1);
    return units < range.low ? range.low : units;
}

/* The value is mantissa × 2^-halvings. */
static dt_decimal exact(uint64_t mantissa, int halvings)
{
    /* The least power of ten that makes the interval wider than 1; the fraction is log10(2). */
    int tens = ((halvings + 1) * 78913 >> 18) + 1;
    int shift = halvings + 2 - tens;
    uint64_t quarter = power_of_five(tens);
    wide scaled = (wide)(mantissa * 4) * quarter;
    wide below = mantissa == UINT64_C(1) << 52 ? quarter : (wide)quarter * 2;
    /* A tie reads back to the even mantissa, so only that owns the ends. */
    uint64_t open = mantissa % 2;
    interval range = {.low = (uint64_t)((scaled - below + open - 1) >> shift) + 1,
                      .high = (uint64_t)((scaled + (wide)quarter * 2 - open) >> shift),
                      .unit = 1};
    if (coarsen(&range, 10, 1)) {
        while (coarsen(&range, 10000, 4)) {
        }
        coarsen(&range, 100, 2);
        coarsen(&range, 10, 1);
    }
    return (dt_decimal){nearest(range, scaled, shift), range.zeros - tens};
}
#endif

dt_decimal dt_shortest_decimal(double value)
{
#ifdef __SIZEOF_INT128__
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    int halvings = 1075 - (int)(bits >> 52);
    uint64_t leading_one = UINT64_C(1) << 52;
    if (halvings >= 0 && halvings <= 88)
        return exact(leading_one | (bits & (leading_one - 1)), halvings);
#endif
    return search(value);
}
