#include "base/error.h"

#include "base/str.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

void dt_error_set(dt_error *error, dt_status status, const char *format, ...)
{
    char raw[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    error->status = status;
    dt_escape_controls(dt_str_of(raw), error->message, sizeof error->message);
}

void dt_error_prefix(dt_error *error, const char *format, ...)
{
    char prefix[sizeof error->message / 2];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(prefix, sizeof prefix, format, arguments);
    va_end(arguments);
    dt_error_set(error, error->status, "%s%s", prefix, error->message);
}

void dt_error_set_system(dt_error *error, dt_status status, int code, const char *action,
                         const char *path)
{
    char buffer[128] = "";
#ifdef __GLIBC__
    const char *meaning = strerror_r(code, buffer, sizeof buffer);
#else
    const char *meaning = strerror_r(code, buffer, sizeof buffer) == 0 ? buffer : "system error";
#endif
    dt_error_set(error, code == ENOMEM ? DT_ERROR_MEMORY : status, "%s %s: %s", action, path,
                 meaning);
}
