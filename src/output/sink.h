/* A buffered writer. After a write fails, the sink drops all output and remembers the failure, so
 * callers check once, at the end; long loops may look at `failed` to stop early. Nothing here
 * escapes: feed text goes through output/terminal.h, output/json.h or the like. */
#ifndef DT_OUTPUT_SINK_H
#define DT_OUTPUT_SINK_H

#include "base/number_text.h"
#include "base/result.h"

enum {
    DT_SINK_SIZE = 1 << 16
};

struct dt_sink {
    char *at;
    char *end;
    char *buffer;
    dt_write_fn write;
    void *user;
    uint64_t flushed;
    bool failed;
};

bool dt_sink_open(dt_sink *sink, dt_write_fn write, void *user, dt_error *error);
/* Opens a sink that appends to `bytes`, which is complete after a flush or the close. */
bool dt_sink_open_bytes(dt_sink *sink, dt_bytes *bytes, dt_error *error);
void dt_sink_flush(dt_sink *sink);
/* Frees the sink. If `ok`, flushes it first and reports any failed write; else returns false and
 * leaves `error` alone. So: `return dt_sink_close(&sink, render(..., &sink, error), error);` */
bool dt_sink_close(dt_sink *sink, bool ok, dt_error *error);

/* The bytes put so far. */
static inline uint64_t dt_sink_size(const dt_sink *sink)
{
    return sink->flushed + (uint64_t)(sink->at - sink->buffer);
}

/* Room for `size` bytes, at most DT_SINK_SIZE. Write there, then set `at` to the end. */
static inline char *dt_sink_room(dt_sink *sink, size_t size)
{
    if ((size_t)(sink->end - sink->at) < size)
        dt_sink_flush(sink);
    return sink->at;
}

void dt_put_bytes(dt_sink *sink, const void *bytes, size_t size);

static inline void dt_put_char(dt_sink *sink, char c)
{
    *dt_sink_room(sink, 1) = c;
    sink->at++;
}

static inline void dt_put(dt_sink *sink, const char *text)
{
    dt_put_bytes(sink, text, strlen(text));
}

static inline void dt_put_str(dt_sink *sink, dt_str str)
{
    dt_put_bytes(sink, str.data, str.length);
}

void dt_put_repeat(dt_sink *sink, const char *text, size_t times);
/* For up to DT_SINK_SIZE bytes. Not for %f, %e or %g, which follow the locale: pass
 * dt_fixed_text(...).text instead. */
void dt_put_format(dt_sink *sink, const char *format, ...) DT_PRINTF(2, 3);

void dt_put_integer(dt_sink *sink, int64_t value); /* 4200 */
void dt_put_count(dt_sink *sink, int64_t value);   /* 4,200 */
/* "1 trip", "4,200 trips" */
void dt_put_counted(dt_sink *sink, int64_t count, const char *singular);
void dt_put_fixed(dt_sink *sink, double value, int decimals);
void dt_put_real(dt_sink *sink, double value); /* the shortest that reads back */
void dt_put_date(dt_sink *sink, dt_day day);
void dt_put_time(dt_sink *sink, int32_t seconds);

#endif
