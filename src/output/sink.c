#include "output/sink.h"

#include <stdarg.h>
#include <stdio.h>

bool dt_sink_open(dt_sink *sink, dt_write_fn write, void *user, dt_error *error)
{
    char *buffer = malloc(DT_SINK_SIZE);
    *sink = (dt_sink){.at = buffer, .buffer = buffer, .write = write, .user = user};
    if (!buffer)
        return dt_fail_memory(error);
    sink->end = buffer + DT_SINK_SIZE;
    return true;
}

static bool append_to_bytes(void *bytes, const char *data, size_t size)
{
    dt_error ignored;
    return dt_bytes_append(bytes, data, size, &ignored);
}

bool dt_sink_open_bytes(dt_sink *sink, dt_bytes *bytes, dt_error *error)
{
    return dt_sink_open(sink, append_to_bytes, bytes, error);
}

void dt_sink_flush(dt_sink *sink)
{
    size_t size = (size_t)(sink->at - sink->buffer);
    if (size > 0 && !sink->failed)
        sink->failed = !sink->write(sink->user, sink->buffer, size);
    sink->flushed += size;
    sink->at = sink->buffer;
}

bool dt_sink_close(dt_sink *sink, bool ok, dt_error *error)
{
    if (ok)
        dt_sink_flush(sink);
    free(sink->buffer);
    sink->buffer = sink->at = sink->end = NULL;
    if (!ok || !sink->failed)
        return ok;
    if (sink->write == append_to_bytes)
        return dt_fail_memory(error);
    return dt_fail(error, DT_ERROR_OUTPUT, "the output could not be written");
}

void dt_put_bytes(dt_sink *sink, const void *bytes, size_t size)
{
    const char *from = bytes;
    while (size > 0) {
        char *out = dt_sink_room(sink, 1);
        size_t part = DT_MIN(size, (size_t)(sink->end - out));
        memcpy(out, from, part);
        sink->at += part;
        from += part;
        size -= part;
    }
}

void dt_put_repeat(dt_sink *sink, const char *text, size_t times)
{
    size_t length = strlen(text);
    for (size_t i = 0; i < times; i++)
        dt_put_bytes(sink, text, length);
}

void dt_put_format(dt_sink *sink, const char *format, ...)
{
    for (int attempt = 0; attempt < 2; attempt++) {
        size_t room = (size_t)(sink->end - sink->at);
        va_list arguments;
        va_start(arguments, format);
        int length = vsnprintf(sink->at, room, format, arguments);
        va_end(arguments);
        if (length >= 0 && (size_t)length < room) {
            sink->at += length;
            return;
        }
        dt_sink_flush(sink);
    }
    sink->failed = true;
}

void dt_put_integer(dt_sink *sink, int64_t value)
{
    sink->at = dt_format_integer(dt_sink_room(sink, DT_NUMBER_ROOM), value);
}

void dt_put_count(dt_sink *sink, int64_t value)
{
    dt_put(sink, dt_count_text(value).text);
}

void dt_put_counted(dt_sink *sink, int64_t count, const char *singular)
{
    dt_put_format(sink, "%s %s%s", dt_count_text(count).text, singular, count == 1 ? "" : "s");
}

void dt_put_fixed(dt_sink *sink, double value, int decimals)
{
    dt_put(sink, dt_fixed_text(value, decimals).text);
}

void dt_put_real(dt_sink *sink, double value)
{
    sink->at = dt_format_real(dt_sink_room(sink, DT_NUMBER_ROOM), value);
}

void dt_put_date(dt_sink *sink, dt_day day)
{
    dt_put(sink, dt_date_text(day).text);
}

static void put_pair(char *out, uint32_t value)
{
    out[0] = (char)('0' + value / 10);
    out[1] = (char)('0' + value % 10);
}

void dt_put_time(dt_sink *sink, int32_t seconds)
{
    if (seconds < 0 || seconds >= 100 * 3600) {
        dt_put(sink, dt_time_text(seconds).text);
        return;
    }
    /* A table of trips has two times in each of its many rows. */
    char *out = dt_sink_room(sink, 8);
    put_pair(out, (uint32_t)seconds / 3600);
    put_pair(out + 3, (uint32_t)seconds / 60 % 60);
    put_pair(out + 6, (uint32_t)seconds % 60);
    out[2] = out[5] = ':';
    sink->at = out + 8;
}
