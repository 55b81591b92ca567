#include "output/terminal.h"

#include "output/width_table.h"

/* One character as it is shown. */
typedef struct {
    char shown[12];
    size_t size; /* of the character itself, in bytes */
    size_t width;
} glyph;

static bool in_ranges(const uint32_t (*ranges)[2], size_t count, uint32_t code_point)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (ranges[middle][1] < code_point)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && ranges[low][0] <= code_point;
}

static size_t width_of(uint32_t code_point)
{
    if (code_point < zero_width_ranges[0][0])
        return 1;
    if (in_ranges(zero_width_ranges, DT_COUNT(zero_width_ranges), code_point))
        return 0;
    return in_ranges(wide_ranges, DT_COUNT(wide_ranges), code_point) ? 2 : 1;
}

static glyph glyph_at(dt_str text, size_t at)
{
    uint32_t code_point = 0;
    size_t size = dt_utf8_decode((dt_str){text.data + at, text.length - at}, &code_point);
    glyph next = {.size = DT_MAX(size, 1)};
    if (size == 0 || dt_is_control(code_point)) {
        next.width =
            dt_escape_controls((dt_str){text.data + at, next.size}, next.shown, sizeof next.shown);
    } else {
        memcpy(next.shown, text.data + at, size);
        next.width = width_of(code_point);
    }
    return next;
}

/* The longest start of the text that is at most `most` wide. */
static dt_str fitting(dt_str text, size_t most, size_t *width)
{
    size_t at = 0;
    *width = 0;
    while (at < text.length) {
        glyph next = glyph_at(text, at);
        if (next.width > most - *width)
            break;
        *width += next.width;
        at += next.size;
    }
    return (dt_str){text.data, at};
}

size_t dt_text_width(dt_str text)
{
    size_t width = 0;
    fitting(text, SIZE_MAX, &width);
    return width;
}

void dt_put_safe(dt_sink *sink, dt_str text)
{
    for (size_t at = 0; at < text.length;) {
        glyph next = glyph_at(text, at);
        dt_put(sink, next.shown);
        at += next.size;
    }
}

/* What is kept of text that is cut to `most`. The width counts the ellipsis. */
static dt_str kept_part(dt_str text, size_t most, size_t *width)
{
    dt_str kept = fitting(text, most, width);
    if (kept.length < text.length && most > 0) {
        kept = fitting(text, most - 1, width);
        ++*width;
    }
    return kept;
}

size_t dt_put_cut(dt_sink *sink, dt_str text, size_t width)
{
    size_t used = 0;
    dt_str kept = kept_part(text, width, &used);
    dt_put_safe(sink, kept);
    if (kept.length < text.length && width > 0)
        dt_put(sink, "…");
    return used;
}

void dt_put_left(dt_sink *sink, dt_str text, size_t width)
{
    dt_put_repeat(sink, " ", width - dt_put_cut(sink, text, width));
}

void dt_put_right(dt_sink *sink, dt_str text, size_t width)
{
    size_t used = 0;
    kept_part(text, width, &used);
    dt_put_repeat(sink, " ", width - used);
    dt_put_cut(sink, text, width);
}

static dt_str first_line(dt_str text, size_t room)
{
    size_t width = 0;
    dt_str line = fitting(text, room, &width);
    for (size_t end = line.length; line.length < text.length && end > 0; end--)
        if (text.data[end] == ' ')
            return (dt_str){text.data, end};
    return line;
}

void dt_put_wrapped(dt_sink *sink, dt_str text, size_t indent, size_t width)
{
    /* Wider than any glyph, so every line takes some text. */
    const size_t least_room = 12;
    size_t room = DT_MAX(width, indent + least_room) - indent;
    for (;;) {
        dt_str line = first_line(text, room);
        dt_put_safe(sink, line);
        dt_put_char(sink, '\n');
        size_t at = line.length;
        while (at < text.length && text.data[at] == ' ')
            at++;
        if (at == text.length)
            return;
        text = (dt_str){text.data + at, text.length - at};
        dt_put_repeat(sink, " ", indent);
    }
}

void dt_put_style(dt_sink *sink, const dt_options *options, dt_style style)
{
    static const int codes[] = {
        [DT_STYLE_PLAIN] = 0,  [DT_STYLE_BOLD] = 1,    [DT_STYLE_DIM] = 2,   [DT_STYLE_RED] = 31,
        [DT_STYLE_GREEN] = 32, [DT_STYLE_YELLOW] = 33, [DT_STYLE_CYAN] = 36,
    };
    if (options->color)
        dt_put_format(sink, "\x1b[%dm", codes[style]);
}

void dt_put_styled(dt_sink *sink, const dt_options *options, dt_style style, dt_str text)
{
    dt_put_style(sink, options, style);
    dt_put_safe(sink, text);
    dt_put_style(sink, options, DT_STYLE_PLAIN);
}

void dt_put_heading(dt_sink *sink, const dt_options *options, const char *text)
{
    dt_put_styled(sink, options, DT_STYLE_BOLD, dt_str_of(text));
    dt_put_char(sink, '\n');
}
