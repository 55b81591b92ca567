/* The two ways to save a result. */
#ifndef DT_OUTPUT_SAVE_SAVE_H
#define DT_OUTPUT_SAVE_SAVE_H

#include "output/save/file.h"

/* Every table and added file. */
bool dt_save_folder(const dt_result *result, const char *folder, const dt_options *options,
                    dt_error *error);
/* `path` may also be a pipe or a device. */
bool dt_save_file(dt_contents contents, const char *path, dt_error *error);

#endif
