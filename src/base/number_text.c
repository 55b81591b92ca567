#include "base/number_text.h"

#include "base/shortest.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

static int digit_count(uint64_t value)
{
    int count = 1;
    for (; value >= 10000; value /= 10000)
        count += 4;
    return count + (value >= 10) + (value >= 100) + (value >= 1000);
}

/* The last `count` digits, with leading zeros. */
static char *put_digits(char *out, uint64_t value, int count)
{
    static const char pairs[] = "0001020304050607080910111213141516171819"
                                "2021222324252627282930313233343536373839"
                                "4041424344454647484950515253545556575859"
                                "6061626364656667686970717273747576777879"
                                "8081828384858687888990919293949596979899";
    int left = count;
    for (; left >= 2; left -= 2, value /= 100)
        memcpy(out + left - 2, pairs + value % 100 * 2, 2);
    if (left == 1)
        *out = (char)('0' + value % 10);
    return out + count;
}

static char *put_sign(char *out, bool negative)
{
    *out = '-';
    return out + negative;
}

static char *put_word(char *out, const char *word)
{
    while (*word)
        *out++ = *word++;
    return out;
}

char *dt_format_integer(char *out, int64_t value)
{
    uint64_t size = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    return put_digits(put_sign(out, value < 0), size, digit_count(size));
}

/* `count` digits with a point after the first `whole` of them. */
static char *put_pointed(char *out, uint64_t digits, int count, int whole)
{
    char *end = put_digits(out + 1, digits, count);
    memmove(out, out + 1, (size_t)whole);
    out[whole] = '.';
    return whole == count ? end - 1 : end;
}

static char *put_scientific(char *out, uint64_t digits, int count, int exponent)
{
    out = put_word(put_pointed(out, digits, count, 1), exponent < 0 ? "e-" : "e+");
    int size = exponent < 0 ? -exponent : exponent;
    return put_digits(out, (uint64_t)size, size < 100 ? 2 : 3);
}

/* The layout is that of Python's repr, which analysts' scripts have met before. */
char *dt_format_real(char *out, double value)
{
    if (isnan(value))
        return put_word(out, "nan");
    out = put_sign(out, signbit(value) != 0);
    if (value == 0 || isinf(value))
        return put_word(out, value == 0 ? "0.0" : "inf");
    dt_decimal decimal = dt_shortest_decimal(fabs(value));
    int count = digit_count(decimal.digits);
    int whole = count + decimal.exponent;
    if (whole > 16 || whole < -3)
        return put_scientific(out, decimal.digits, count, whole - 1);
    if (whole <= 0)
        return put_digits(put_word(out, "0."), decimal.digits, count - whole);
    if (whole < count)
        return put_pointed(out, decimal.digits, count, whole);
    return put_word(put_digits(put_digits(out, decimal.digits, count), 0, whole - count), ".0");
}

dt_number_text dt_integer_text(int64_t value)
{
    dt_number_text number;
    *dt_format_integer(number.text, value) = '\0';
    return number;
}

dt_number_text dt_count_text(int64_t value)
{
    dt_number_text plain = dt_integer_text(value);
    dt_number_text number = {""};
    char *out = number.text;
    size_t left = strlen(plain.text);
    for (const char *at = plain.text; *at; at++) {
        *out++ = *at;
        if (--left % 3 == 0 && left > 0 && *at != '-')
            *out++ = ',';
    }
    return number;
}

dt_number_text dt_real_text(double value)
{
    dt_number_text number;
    *dt_format_real(number.text, value) = '\0';
    return number;
}

dt_number_text dt_plain_text(double value)
{
    bool is_whole = fabs(value) < 1e15 && value == floor(value);
    return is_whole ? dt_integer_text((int64_t)value) : dt_real_text(value);
}

dt_number_text dt_fixed_text(double value, int decimals)
{
    double scale = 1;
    for (int i = 0; i < decimals; i++)
        scale *= 10;
    double scaled = fabs(value) * scale;
    if (!(scaled < 0x1p52) || decimals > 15)
        return dt_real_text(value);
    double rounded = nearbyint(scaled);
    if (fabs(rounded - scaled) == 0.5) {
        /* What the product lost in rounding says whether this is a true tie. */
        double lost = fma(fabs(value), scale, -scaled);
        rounded = lost == 0 ? rounded : scaled + copysign(0.5, lost);
    }
    uint64_t digits = (uint64_t)rounded;
    int count = digit_count(digits) > decimals ? digit_count(digits) : decimals + 1;
    dt_number_text number;
    char *out = put_sign(number.text, value < 0 && digits > 0);
    *put_pointed(out, digits, count, count - decimals) = '\0';
    return number;
}
