#include "input/container.h"

#include "base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

dt_container *dt_container_new(dt_error *error)
{
    dt_container *container = DT_NEW(dt_container, 1, error);
    if (container)
        container->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    return container;
}

bool dt_container_add(dt_container *container, const char *path, uint64_t size, uint64_t zip_index,
                      dt_error *error)
{
    while (path[0] == '.' && (path[1] == '/' || path[1] == '\\'))
        path += 2;
    dt_entry entry = {dt_copy_text(path, error), size, zip_index};
    if (!entry.path)
        return false;
    for (char *at = entry.path; container->zip && (at = strchr(at, '\\')) != NULL;)
        *at = '/';
    const char *name = dt_path_name(entry.path);
    bool skipped = name[0] == '\0' || name[0] == '.' || strstr(entry.path, "__MACOSX/");
    if (!skipped && DT_PUSH(container->entries, entry, error))
        return true;
    free(entry.path);
    return skipped;
}

void dt_container_free(dt_container *container)
{
    if (!container)
        return;
    for (size_t i = 0; i < container->entries.count; i++)
        free(container->entries.items[i].path);
    free(container->entries.items);
    if (container->zip)
        zip_discard(container->zip);
    pthread_mutex_destroy(&container->lock);
    free(container->memory);
    free(container->folder);
    free(container);
}

static bool read_to_end(int file, dt_bytes *bytes, dt_error *error)
{
    for (;;) {
        if (bytes->count > DT_MAX_INNER_ZIP_BYTES)
            return dt_fail(error, DT_ERROR_LIMIT,
                           "passes the limit of 1 GiB for input from a pipe; save it to a file");
        if (!DT_RESERVE(*bytes, bytes->count + 65536, error))
            return false;
        ssize_t got = read(file, bytes->items + bytes->count, 65536);
        if (got <= 0)
            return got == 0 || dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot read", "it");
        bytes->count += (size_t)got;
    }
}

bool dt_read_whole_file(const char *path, dt_bytes *bytes, dt_error *error)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot open", "it");
    bool ok = read_to_end(file, bytes, error);
    (void)close(file);
    return ok;
}
