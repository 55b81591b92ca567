/* Paths and folders. */
#ifndef DT_BASE_PATHS_H
#define DT_BASE_PATHS_H

#include "base/memory.h"
#include "base/str.h"

#include <sys/stat.h>

static inline bool dt_is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* The caller frees both. */
char *dt_join_path(const char *folder, const char *name, dt_error *error);
char *dt_path_folder(const char *path, dt_error *error);
/* What follows the last '/'. */
const char *dt_path_name(const char *path);
/* The same for a path that may be a folder's and end in '/'. */
dt_str dt_path_last_part(const char *path);

/* Makes a folder and its parents. Also on failure, `existing_length` is the length of the start of
 * the path that was not made here. The path is changed meanwhile and restored. */
bool dt_make_folders(char *path, size_t *existing_length, dt_error *error);
/* Undoes that for the folders that are still empty, and spoils the path. */
void dt_remove_empty_folders(char *path, size_t existing_length);

#endif
