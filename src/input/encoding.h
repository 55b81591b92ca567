/* Decides how to read a table that may not be Unicode. */
#ifndef DT_INPUT_ENCODING_H
#define DT_INPUT_ENCODING_H

#include "input/decode.h"
#include "input/source.h"

/* Reads the whole table. The answer depends on the source and the option "encoding" alone, so a
 * table that is read again is read alike. A guess is added to `warnings`. */
bool dt_find_encoding(const dt_source *source, size_t file, const dt_options *options,
                      dt_encoding *encoding, dt_warnings *warnings, dt_error *error);

#endif
