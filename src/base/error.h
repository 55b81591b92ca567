/* Failures go into a record that the caller owns. Each helper returns false, so that a function
 * can end with `return dt_fail(...)`. */
#ifndef DT_BASE_ERROR_H
#define DT_BASE_ERROR_H

#include "daytype.h"

#define DT_PRINTF(format_index, first_index)                                                       \
    __attribute__((format(printf, format_index, first_index)))

/* Control characters and broken UTF-8 in the message are escaped, so it may quote input. */
void dt_error_set(dt_error *error, dt_status status, const char *format, ...) DT_PRINTF(3, 4);
/* Puts text before the message of an error that is already set. */
void dt_error_prefix(dt_error *error, const char *format, ...) DT_PRINTF(2, 3);
/* Sets "<action> <path>: <what errno `code` means>". */
void dt_error_set_system(dt_error *error, dt_status status, int code, const char *action,
                         const char *path);

/* Macros, so that the compiler and the analyser see the false. */
static inline bool dt_failed(void)
{
    return false;
}
#define dt_fail(...) (dt_error_set(__VA_ARGS__), dt_failed())
#define dt_fail_system(...) (dt_error_set_system(__VA_ARGS__), dt_failed())
#define dt_fail_memory(error) dt_fail(error, DT_ERROR_MEMORY, "out of memory")

#endif
