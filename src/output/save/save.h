/* The two ways to save a result. */
#ifndef DT_OUTPUT_SAVE_SAVE_H
#define DT_OUTPUT_SAVE_SAVE_H

#include "output/save/file.h"

/* Fails for a folder that is yet to be made and is named like a file. */
bool dt_check_folder_name(const char *folder, const char *command, dt_error *error);
/* Every table and added file. */
bool dt_save_folder(const dt_result *result, const char *folder, const dt_options *options,
                    dt_error *error);
/* `path` may also be a pipe or a device. */
bool dt_save_file(dt_contents contents, const char *path, dt_error *error);

#endif
