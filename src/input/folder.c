#include "input/container.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

/* Stops the search early when someone gives a home folder by mistake. */
enum {
    MOST_ENTRIES = 100000
};

typedef struct {
    char *path; /* within the container: empty, or ending in '/' */
    unsigned depth;
} pending_folder;

typedef DT_ARRAY(pending_folder) folder_queue;

static bool add_item(dt_container *container, DIR *listing, pending_folder parent, const char *name,
                     folder_queue *queue, dt_error *error)
{
    /* A dangling link is listed, so that reading it names the cause. */
    struct stat status = {.st_mode = S_IFREG};
    (void)fstatat(dirfd(listing), name, &status, 0);
    bool is_folder = S_ISDIR(status.st_mode);
    if (is_folder ? parent.depth == 0 : !S_ISREG(status.st_mode))
        return true;
    char *path = dt_format_text(error, "%s%s%s", parent.path, name, is_folder ? "/" : "");
    if (path && is_folder && DT_PUSH(*queue, ((pending_folder){path, parent.depth - 1}), error))
        return true;
    bool ok =
        path && !is_folder && dt_container_add(container, path, (uint64_t)status.st_size, 0, error);
    free(path);
    return ok;
}

static bool list_folder(dt_container *container, pending_folder folder, folder_queue *queue,
                        dt_error *error)
{
    char *path = dt_join_path(container->folder, folder.path, error);
    if (!path)
        return false;
    DIR *listing = opendir(path);
    bool ok = listing || (folder.path[0] && errno == EACCES) ||
              dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot list", path);
    for (struct dirent *item = NULL; ok && listing && (item = readdir(listing)) != NULL;)
        ok = item->d_name[0] == '.' ||
             add_item(container, listing, folder, item->d_name, queue, error);
    if (listing)
        (void)closedir(listing);
    free(path);
    return ok;
}

static int by_path(const void *a, const void *b)
{
    return strcmp(((const dt_entry *)a)->path, ((const dt_entry *)b)->path);
}

dt_container *dt_folder_open(const char *path, unsigned depth, dt_error *error)
{
    dt_container *container = dt_container_new(error);
    if (!container)
        return NULL;
    container->folder = dt_copy_text(path, error);
    folder_queue queue = {0};
    bool ok = container->folder &&
              list_folder(container, (pending_folder){(char[]){""}, depth}, &queue, error);
    for (size_t i = 0; i < queue.count; i++) {
        if (ok && container->entries.count + queue.count > MOST_ENTRIES)
            ok = dt_fail(error, DT_ERROR_LIMIT,
                         "holds no feed at its top, and passes the limit of %d files to search",
                         MOST_ENTRIES);
        ok = ok && list_folder(container, queue.items[i], &queue, error);
        free(queue.items[i].path);
    }
    free(queue.items);
    if (!ok) {
        dt_container_free(container);
        return NULL;
    }
    if (container->entries.count > 0)
        qsort(container->entries.items, container->entries.count, sizeof(dt_entry), by_path);
    return container;
}
