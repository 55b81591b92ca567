/* Looks for pieces of a page or figure. */
#ifndef DT_TESTS_OUTPUT_MARKUP_CHECKS_H
#define DT_TESTS_OUTPUT_MARKUP_CHECKS_H

#include "output/capture.h"

/* Ends the capture; the caller frees the text. */
static inline char *captured_markup(capture *out)
{
    dt_put_char(&out->sink, '\0');
    assert_true(dt_sink_close(&out->sink, true, &out->error));
    return out->bytes.items;
}

static inline size_t occurrences(const char *text, const char *piece)
{
    size_t count = 0;
    for (size_t length = strlen(piece); *text; text++)
        count += strncmp(text, piece, length) == 0;
    return count;
}

#define assert_has(text, piece) assert_non_null(strstr(text, piece))
#define assert_lacks(text, piece) assert_null(strstr(text, piece))

#endif
