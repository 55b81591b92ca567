/* Finds a table's header row and separator, and the columns that a reader wants. */
#ifndef DT_INPUT_HEADER_H
#define DT_INPUT_HEADER_H

#include "base/intern.h"

enum {
    DT_MAX_WANTED_COLUMNS = 64
};

typedef struct {
    const char *name; /* matched in any case; a space or hyphen in the file may stand for '_' */
    bool required;
} dt_wanted_column;

typedef struct {
    char separator;
    uint32_t column_count;
    dt_intern names;                          /* of the file's columns, trimmed, in order */
    uint32_t position[DT_MAX_WANTED_COLUMNS]; /* of each wanted column, or DT_NONE */
    uint32_t lines;                           /* up to the first row */
    uint32_t title_line;  /* the first line of other text above the header, or 0 */
    const char *repeated; /* a wanted column that stands twice, of which the first counts */
} dt_header;

/* The header is the early line that names the most wanted columns, or else the first with several
 * fields. `column_count` is 0 when `text` is blank. */
bool dt_header_find(dt_header *header, dt_str text, const dt_wanted_column *wanted,
                    size_t wanted_count, dt_error *error);
void dt_header_free(dt_header *header);

#endif
