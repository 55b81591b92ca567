#include "output/markup.h"

#include "base/number_text.h"

#include <stdarg.h>

static const char *replacement_for(uint32_t code_point)
{
    switch (code_point) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\'':
        return "&#39;";
    case '\t':
    case '\n':
    case '\r':
        return " ";
    default:
        /* XML forbids the last two code points of the plane. */
        return dt_is_control(code_point) || (code_point | 1) == 0xffff ? "\xef\xbf\xbd" : NULL;
    }
}

void dt_markup_text(dt_sink *sink, dt_str text)
{
    for (size_t at = 0; at < text.length;) {
        uint32_t code_point = 0;
        size_t size = dt_utf8_decode((dt_str){text.data + at, text.length - at}, &code_point);
        const char *replacement = replacement_for(size > 0 ? code_point : 0);
        if (replacement)
            dt_put(sink, replacement);
        else
            dt_put_bytes(sink, text.data + at, size);
        at += size > 0 ? size : 1;
    }
}

static void put_coordinate(dt_sink *sink, double value)
{
    dt_number_text number = dt_fixed_text(value, 2);
    size_t length = strlen(number.text);
    if (length > 3 && number.text[length - 3] == '.') {
        while (number.text[length - 1] == '0')
            length--;
        length -= number.text[length - 1] == '.';
    }
    dt_put_bytes(sink, number.text, length);
}

/* NOLINTBEGIN(bugprone-branch-clone): the branches differ in the type that va_arg reads */
static void put_whole(dt_sink *sink, dt_str size, bool is_signed, va_list *arguments)
{
    if (size.length == 0)
        dt_put_integer(sink, is_signed ? (int64_t)va_arg(*arguments, int)
                                       : (int64_t)va_arg(*arguments, unsigned));
    else if (size.data[0] == 'z')
        dt_put_format(sink, "%zu", va_arg(*arguments, size_t));
    else if (size.length == 1)
        dt_put_format(sink, is_signed ? "%ld" : "%lu", va_arg(*arguments, long));
    else
        dt_put_format(sink, is_signed ? "%lld" : "%llu", va_arg(*arguments, long long));
}
/* NOLINTEND(bugprone-branch-clone) */

static void put_string(dt_sink *sink, bool has_length, va_list *arguments)
{
    size_t length = has_length ? (size_t)va_arg(*arguments, int) : 0;
    const char *text = va_arg(*arguments, const char *);
    dt_markup_text(sink, (dt_str){text, has_length ? length : strlen(text)});
}

/* `detail` is what stands between the percent sign and the `letter`. */
static void put_argument(dt_sink *sink, dt_str detail, char letter, va_list *arguments)
{
    if (letter == 's')
        put_string(sink, detail.length > 0, arguments);
    else if (letter == 'd' || letter == 'u')
        put_whole(sink, detail, letter == 'd', arguments);
    else if (letter == 'f')
        dt_put_fixed(sink, va_arg(*arguments, double),
                     detail.length == 2 ? detail.data[1] - '0' : 6);
    else if (letter == 'g')
        put_coordinate(sink, va_arg(*arguments, double));
    else if (letter == 'x')
        dt_put_format(sink, "%06x", va_arg(*arguments, unsigned));
    else if (letter == '%')
        dt_put_char(sink, '%');
    else
        sink->failed = true; /* the arguments after it could only be misread */
}

void dt_markup(dt_sink *sink, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    while (*format && !sink->failed) {
        size_t literal = strcspn(format, "%");
        dt_put_bytes(sink, format, literal);
        format += literal;
        if (*format) {
            dt_str detail = {format + 1, strspn(format + 1, ".*0123456789lz")};
            put_argument(sink, detail, detail.data[detail.length], &arguments);
            format += detail.length + 2;
        }
    }
    va_end(arguments);
}
