/* Renders into a file. */
#ifndef DT_OUTPUT_SAVE_FILE_H
#define DT_OUTPUT_SAVE_FILE_H

#include "base/result_parts.h"

typedef struct {
    const dt_result *result;
    dt_view view;
    const dt_options *options;
} dt_contents;

/* Closes the descriptor. `path` is for messages. `hash`, unless NULL, receives the XXH3 of the
 * bytes. */
bool dt_write_file(int descriptor, const char *path, dt_contents contents, uint64_t *hash,
                   dt_error *error);

#endif
