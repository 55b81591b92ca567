#include "base/paths.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

char *dt_join_path(const char *folder, const char *name, dt_error *error)
{
    size_t length = strlen(folder);
    bool has_slash = length > 0 && folder[length - 1] == '/';
    return dt_format_text(error, "%s%s%s", folder, has_slash ? "" : "/", name);
}

const char *dt_path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

dt_str dt_path_last_part(const char *path)
{
    size_t end = strlen(path);
    while (end > 1 && path[end - 1] == '/')
        end--;
    size_t start = end;
    while (start > 0 && path[start - 1] != '/')
        start--;
    return (dt_str){path + start, end - start};
}

char *dt_path_folder(const char *path, dt_error *error)
{
    int length = (int)(dt_path_name(path) - path);
    if (length == 0)
        return dt_copy_text(".", error);
    return dt_format_text(error, "%.*s", DT_MAX(length - 1, 1), path);
}

static bool make_folder(const char *path, bool *is_new, dt_error *error)
{
    struct stat file;
    if (stat(path, &file) != 0) {
        *is_new = mkdir(path, 0777) == 0;
        int code = errno;
        /* Another run may have made it meanwhile. */
        if (!*is_new && stat(path, &file) != 0)
            return dt_fail_system(error, DT_ERROR_OUTPUT, code, "cannot make the folder", path);
    }
    return *is_new || S_ISDIR(file.st_mode) ||
           dt_fail(error, DT_ERROR_OUTPUT, "cannot write in %s: it is not a folder", path);
}

bool dt_make_folders(char *path, size_t *existing_length, dt_error *error)
{
    size_t length = strlen(path);
    *existing_length = length;
    bool ok = true;
    for (size_t end = 1; ok && end <= length; end++) {
        char next = path[end];
        if (next != '/' && next != '\0')
            continue;
        bool is_new = false;
        path[end] = '\0';
        ok = make_folder(path, &is_new, error);
        path[end] = next;
        if (is_new)
            *existing_length = DT_MIN(*existing_length, end - 1);
    }
    return ok;
}

void dt_remove_empty_folders(char *path, size_t existing_length)
{
    /* After "..", the path may lead through folders that were there before. */
    if (strstr(path + existing_length, "/.."))
        return;
    for (size_t end = strlen(path); end > existing_length; end--) {
        if (path[end] == '/' || path[end] == '\0') {
            path[end] = '\0';
            (void)rmdir(path);
        }
    }
}
