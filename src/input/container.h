/* A zip or a folder, as a flat list of files. */
#ifndef DT_INPUT_CONTAINER_H
#define DT_INPUT_CONTAINER_H

#include "base/paths.h"
#include "input/source.h"

#include <pthread.h>
#include <zip.h>

typedef struct {
    char *path; /* within the container, with '/' between folders */
    uint64_t size;
    uint64_t zip_index;
} dt_entry;

typedef struct {
    char *folder; /* NULL for a zip */
    zip_t *zip;
    pthread_mutex_t lock; /* libzip lets one thread at a time use an archive */
    char *memory;         /* the bytes of a zip that is not a file of its own */
    DT_ARRAY(dt_entry) entries;
} dt_container;

dt_container *dt_container_new(dt_error *error);
/* Skips what macOS adds to archives and foreign disks. */
bool dt_container_add(dt_container *container, const char *path, uint64_t size, uint64_t zip_index,
                      dt_error *error);
void dt_container_free(dt_container *container);

/* Lists the files down to `depth` folders below `path`. */
dt_container *dt_folder_open(const char *path, unsigned depth, dt_error *error);
dt_container *dt_zip_open(const char *path, dt_error *error);
/* Takes `memory` over, also on failure. */
dt_container *dt_zip_open_memory(char *memory, size_t size, dt_error *error);
dt_container *dt_zip_open_inner(dt_container *outer, const dt_entry *entry, dt_error *error);

dt_stream *dt_entry_open(dt_container *container, const dt_entry *entry, dt_error *error);

/* All of a file that may be a pipe. */
bool dt_read_whole_file(const char *path, dt_bytes *bytes, dt_error *error);

#endif
