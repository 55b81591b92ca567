/* A look at a table whose columns are not known beforehand. */
#ifndef DT_ANALYSIS_PEEK_H
#define DT_ANALYSIS_PEEK_H

#include "input/reader.h"

/* Appends the names in the header to `names`, and reads no row. The `likely` columns help to tell
 * the header from a title. An absent or empty table has no names. */
bool dt_peek_columns(const dt_source *source, const char *table, const dt_wanted_column *likely,
                     size_t likely_count, const dt_options *options, dt_intern *names,
                     dt_error *error);

/* A name as GTFS would spell it: in lower case, with '_' for a space or a hyphen. */
static inline char dt_standard_name_char(char c)
{
    if (c >= 'A' && c <= 'Z')
        return (char)(c - 'A' + 'a');
    return c == ' ' || c == '-' ? '_' : c;
}

#endif
