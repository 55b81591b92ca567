#include "output/save/save.h"

#include "base/number.h"
#include "base/paths.h"
#include "output/save/inputs.h"
#include "output/save/staging.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>

/* The open descriptor that a path such as /dev/stdout stands for, or -1. Opening such a path
 * afresh would lose the shell's position in a file, and fail on a socket. */
static int descriptor_named(const char *path)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < DT_COUNT(folders); i++) {
        int64_t number = 0;
        size_t length = strlen(folders[i]);
        if (strncmp(path, folders[i], length) == 0 &&
            dt_parse_whole(dt_str_of(path + length), &number) && number >= 0 && number <= INT_MAX)
            return (int)number;
    }
    if (strcmp(path, "/dev/stdout") == 0)
        return 1;
    return strcmp(path, "/dev/stderr") == 0 ? 2 : -1;
}

static bool write_in_place(dt_contents contents, const char *path, dt_error *error)
{
    int named = descriptor_named(path);
    int descriptor =
        named >= 0 ? fcntl(named, F_DUPFD_CLOEXEC, 0) : open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0)
        return dt_fail_system(error, DT_ERROR_OUTPUT, errno, "cannot write", path);
    return dt_write_file(descriptor, path, contents, NULL, error);
}

static bool replace(dt_contents contents, const char *path, dt_error *error)
{
    char *folder = dt_path_folder(path, error);
    if (!folder)
        return false;
    dt_staging_sweep(folder);
    dt_staging staging;
    /* The inputs are checked again, since a path through a new folder resolves only now. */
    bool ok = dt_staging_open(&staging, folder, error) &&
              dt_spare_inputs(&contents.result->inputs, path, error);
    int descriptor = ok ? dt_staging_create(&staging, dt_path_name(path), error) : -1;
    ok = descriptor >= 0 && dt_write_file(descriptor, path, contents, NULL, error) &&
         dt_staging_commit(&staging, error);
    dt_staging_close(&staging);
    free(folder);
    return ok;
}

static bool is_zip_name(const char *name)
{
    return dt_str_ends_any_case(dt_str_of(name), ".zip");
}

bool dt_save_file(dt_contents contents, const char *path, dt_error *error)
{
    struct stat file;
    bool exists = stat(path, &file) == 0;
    if ((exists && S_ISDIR(file.st_mode)) || *dt_path_name(path) == '\0')
        return dt_fail(error, DT_ERROR_USAGE, "%s writes one file, but %s is a folder",
                       contents.result->command, path);
    if (!dt_spare_inputs(&contents.result->inputs, path, error))
        return false;
    if (is_zip_name(path) && !is_zip_name(contents.result->only_output))
        return dt_fail(
            error, DT_ERROR_USAGE,
            "%s is named as a zip, but this output of %s is not one; choose another --out", path,
            contents.result->command);
    if (descriptor_named(path) >= 0 || (exists && !S_ISREG(file.st_mode)))
        return write_in_place(contents, path, error);
    if (!exists || lstat(path, &file) != 0 || !S_ISLNK(file.st_mode))
        return replace(contents, path, error);
    /* A link stays a link. */
    char resolved[PATH_MAX];
    return realpath(path, resolved)
               ? replace(contents, resolved, error)
               : dt_fail_system(error, DT_ERROR_OUTPUT, errno, "cannot write", path);
}
