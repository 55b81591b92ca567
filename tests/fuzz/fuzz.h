/* What the fuzzers share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "base/memory.h"
#include "base/str.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *what)
{
    if (!holds) {
        (void)fprintf(stderr, "failed: %s\n", what);
        abort();
    }
}

/* Whatever the input, a message is one line of UTF-8. */
static inline void check_error(const dt_error *error)
{
    require(error->status != DT_OK && error->message[0] != '\0', "an error has a cause");
    require(dt_utf8_is_valid(dt_str_of(error->message)) && !strpbrk(error->message, "\n\r\x1b"),
            "a message is printable");
}

static inline bool refuse_escapes(void *user, const char *bytes, size_t size)
{
    (void)user;
    require(!memchr(bytes, '\x1b', size) && !memchr(bytes, '\0', size), "feed text stays text");
    return true;
}

/* Shows the result in every format and frees it. */
static inline void check_result(dt_result *result, dt_error *error)
{
    if (!result)
        check_error(error);
    for (int format = DT_FORMAT_TEXT; result && format <= DT_FORMAT_HTML; format++)
        require(dt_result_write(result, (dt_format)format, NULL, refuse_escapes, NULL, error),
                error->message);
    dt_result_free(result);
}

#endif
