#include "output/save/staging.h"

#include "base/paths.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define HIDDEN_START ".daytype-tmp-"

typedef struct {
    char text[32];
} hidden_name;

static hidden_name name_of(const char *age, size_t index)
{
    hidden_name name;
    (void)snprintf(name.text, sizeof name.text, "%s%zu", age, index);
    return name;
}

static int open_folder(int parent, const char *path)
{
    return openat(parent, path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

bool dt_staging_open(dt_staging *staging, const char *folder, dt_error *error)
{
    *staging = (dt_staging){.folder = dt_copy_text(folder, error), .hidden_descriptor = -1};
    if (!staging->folder || !dt_make_folders(staging->folder, &staging->existing_length, error))
        return false;
    char *hidden = dt_join_path(folder, HIDDEN_START "XXXXXX", error);
    if (!hidden)
        return false;
    if (!mkdtemp(hidden)) {
        dt_error_set_system(error, DT_ERROR_OUTPUT, errno, "cannot write in", folder);
        free(hidden);
        return false;
    }
    staging->hidden = hidden;
    staging->hidden_descriptor = open_folder(AT_FDCWD, hidden);
    if (staging->hidden_descriptor < 0)
        return dt_fail_system(error, DT_ERROR_OUTPUT, errno, "cannot write in", folder);
    /* Where locks are not offered, no sweep gets one either. */
    (void)flock(staging->hidden_descriptor, LOCK_EX);
    return true;
}

static const char *add_file(dt_staging *staging, const char *name, bool is_removal, dt_error *error)
{
    dt_staged_file file = {.path = dt_join_path(staging->folder, name, error),
                           .is_removal = is_removal};
    if (file.path && DT_PUSH(staging->files, file, error))
        return file.path;
    free(file.path);
    return NULL;
}

bool dt_staging_remove(dt_staging *staging, const char *name, dt_error *error)
{
    return add_file(staging, name, true, error) != NULL;
}

/* A rename would replace anything, so refuse what a plain write would. */
static bool may_replace(const char *path, const struct stat *old, dt_error *error)
{
    if (!S_ISREG(old->st_mode))
        return dt_fail(error, DT_ERROR_OUTPUT, "cannot write %s: it is %s", path,
                       S_ISDIR(old->st_mode) ? "a folder" : "not an ordinary file");
    return access(path, W_OK) == 0 ||
           dt_fail_system(error, DT_ERROR_OUTPUT, errno, "cannot write", path);
}

int dt_staging_create(dt_staging *staging, const char *name, dt_error *error)
{
    const char *path = add_file(staging, name, false, error);
    struct stat old;
    bool exists = path && stat(path, &old) == 0;
    if (!path || (exists && !may_replace(path, &old, error)))
        return -1;
    int descriptor =
        openat(staging->hidden_descriptor, name_of("new", staging->files.count - 1).text,
               O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0)
        dt_error_set_system(error, DT_ERROR_OUTPUT, errno, "cannot write", path);
    else if (exists)
        (void)fchmod(descriptor, old.st_mode & 0777);
    return descriptor;
}

static bool exchange(int folder, const char *name, const char *path)
{
#ifdef RENAME_EXCHANGE
    return renameat2(folder, name, AT_FDCWD, path, RENAME_EXCHANGE) == 0;
#else
    (void)folder, (void)name, (void)path;
    return false;
#endif
}

/* A rename over the old file would make ext4 wait for the disk. An exchange does not, and the file
 * is never missing; where it is not offered, the old file is moved away first. */
static bool place(dt_staging *staging, size_t index)
{
    dt_staged_file *file = &staging->files.items[index];
    int hidden = staging->hidden_descriptor;
    if (!file->is_removal && exchange(hidden, name_of("new", index).text, file->path)) {
        file->backup = "new";
        return true;
    }
    if (renameat(AT_FDCWD, file->path, hidden, name_of("old", index).text) == 0)
        file->backup = "old";
    else if (errno != ENOENT)
        return false;
    if (file->is_removal)
        return true;
    file->is_moved = renameat(hidden, name_of("new", index).text, AT_FDCWD, file->path) == 0;
    return file->is_moved;
}

static bool take_back(const dt_staging *staging, size_t index)
{
    const dt_staged_file *file = &staging->files.items[index];
    if (file->backup)
        return renameat(staging->hidden_descriptor, name_of(file->backup, index).text, AT_FDCWD,
                        file->path) == 0;
    return !file->is_moved || unlink(file->path) == 0;
}

bool dt_staging_commit(dt_staging *staging, dt_error *error)
{
    size_t done = 0;
    while (done < staging->files.count && place(staging, done))
        done++;
    if (done == staging->files.count)
        return true;
    dt_error_set_system(error, DT_ERROR_OUTPUT, errno, "cannot replace",
                        staging->files.items[done].path);
    bool is_restored = true;
    for (size_t index = done + 1; index-- > 0;)
        is_restored = take_back(staging, index) && is_restored;
    if (!is_restored) {
        dt_error_prefix(
            error, "some earlier files could not be put back and are in %s: ", staging->hidden);
        free(staging->hidden);
        staging->hidden = NULL;
    }
    return false;
}

void dt_staging_close(dt_staging *staging)
{
    for (size_t index = 0; index < staging->files.count; index++) {
        const dt_staged_file *file = &staging->files.items[index];
        if (staging->hidden && !file->is_moved)
            (void)unlinkat(staging->hidden_descriptor, name_of("new", index).text, 0);
        if (staging->hidden && file->backup)
            (void)unlinkat(staging->hidden_descriptor, name_of("old", index).text, 0);
        free(file->path);
    }
    if (staging->hidden)
        (void)rmdir(staging->hidden);
    if (staging->hidden_descriptor >= 0)
        (void)close(staging->hidden_descriptor);
    if (staging->folder)
        dt_remove_empty_folders(staging->folder, staging->existing_length);
    free(staging->files.items);
    free(staging->hidden);
    free(staging->folder);
}

/* Spares a file that was moved away, since nothing may have taken its place. An empty
 * folder stays, as its run may be about to lock it. */
static void sweep_hidden(int parent, const char *name)
{
    int descriptor = open_folder(parent, name);
    if (descriptor < 0)
        return;
    DIR *files = flock(descriptor, LOCK_EX | LOCK_NB) == 0 ? fdopendir(descriptor) : NULL;
    if (!files) {
        (void)close(descriptor);
        return;
    }
    bool was_used = false;
    for (const struct dirent *entry = NULL; (entry = readdir(files)) != NULL;)
        if (strncmp(entry->d_name, "new", 3) == 0 && unlinkat(descriptor, entry->d_name, 0) == 0)
            was_used = true;
    if (was_used)
        (void)unlinkat(parent, name, AT_REMOVEDIR);
    (void)closedir(files);
}

void dt_staging_sweep(const char *folder)
{
    DIR *files = opendir(folder);
    if (!files)
        return;
    for (const struct dirent *entry = NULL; (entry = readdir(files)) != NULL;)
        if (strncmp(entry->d_name, HIDDEN_START, strlen(HIDDEN_START)) == 0)
            sweep_hidden(dirfd(files), entry->d_name);
    (void)closedir(files);
}
