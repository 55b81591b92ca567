#include "message.h"

#include "terminal.h"

#include <stdarg.h>
#include <unistd.h>

bool cli_refuse(dt_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = DT_ERROR_USAGE;
    return false;
}

bool cli_out_of_memory(dt_error *error)
{
    *error = (dt_error){DT_ERROR_MEMORY, "out of memory"};
    return false;
}

/* The bytes of the character at `text`, or 0 if it is a control or not UTF-8. */
static size_t printable_size(const unsigned char *text)
{
    if (text[0] < 0x80)
        return text[0] >= ' ' && text[0] != 0x7F;
    size_t size = 2U + (text[0] >= 0xE0) + (text[0] >= 0xF0);
    unsigned code = text[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3FU);
    }
    static const unsigned least[] = {0xA0, 0x800, 0x10000};
    bool is_valid = text[0] >= 0xC2 && text[0] <= 0xF4 && code <= 0x10FFFF && code >> 11 != 0x1B;
    return is_valid && code >= least[size - 2] ? size : 0;
}

void cli_put_safe(const char *text, FILE *stream)
{
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        size_t size = printable_size(at);
        if (size > 0)
            (void)fwrite(at, size, 1, stream);
        else
            (void)fprintf(stream, "\\x%02x", *at);
        at += size > 0 ? size : 1;
    }
}

static void print_line(const char *kind, const char *style, const char *feed, const char *message)
{
    bool color = cli_has_color(STDERR_FILENO);
    (void)fprintf(stderr, "daytype: %s%s:%s ", color ? style : "", kind, color ? CLI_PLAIN : "");
    if (feed && *feed) {
        cli_put_safe(feed, stderr);
        (void)fputs(": ", stderr);
    }
    cli_put_safe(message, stderr);
    (void)fputc('\n', stderr);
}

void cli_print_error(const dt_error *error)
{
    print_line("error", CLI_RED, NULL, error->message);
}

void cli_print_warning(const char *feed, const char *message)
{
    print_line("warning", CLI_YELLOW, feed, message);
}
