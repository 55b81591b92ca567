#include "input/container.h"

#include "base/limits.h"
#include "input/sniff.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static bool explain_refusal(int code, dt_str start, dt_error *error)
{
    if (code == ZIP_ER_MEMORY)
        return dt_fail_memory(error);
    if (start.length == 0)
        return dt_fail(error, DT_ERROR_INPUT, "is empty; the download probably failed");
    if (code == ZIP_ER_MULTIDISK || dt_str_starts_any_case(start, "PK\x07\x08"))
        return dt_fail(error, DT_ERROR_INPUT,
                       "is one part of a split zip; unpack it and give the folder");
    if (dt_str_starts_any_case(start, "PK"))
        return dt_fail(error, DT_ERROR_INPUT,
                       "is a zip that is cut off or damaged; download it again");
    const char *kind = dt_sniff(start);
    if (kind)
        return dt_fail(error, DT_ERROR_INPUT, "is %s", kind);
    if (memmem(start.data, start.length, "_id", 3))
        return dt_fail(error, DT_ERROR_INPUT,
                       "is a single table; give the zip or folder that holds the whole feed");
    return dt_fail(error, DT_ERROR_INPUT, "is neither a zip nor a folder of GTFS tables");
}

static bool list_members(dt_container *container, dt_error *error)
{
    zip_int64_t count = zip_get_num_entries(container->zip, 0);
    for (zip_uint64_t i = 0; (zip_int64_t)i < count; i++) {
        zip_stat_t member;
        if (zip_stat_index(container->zip, i, 0, &member) != 0)
            return dt_fail(error, DT_ERROR_INPUT, "is a damaged zip: %s",
                           zip_strerror(container->zip));
        if (!dt_container_add(container, member.name, member.size, i, error))
            return false;
    }
    return true;
}

static dt_container *listed(dt_container *container, bool opened, dt_error *error)
{
    if (opened && list_members(container, error))
        return container;
    dt_container_free(container);
    return NULL;
}

static bool open_file(dt_container *container, const char *path, dt_error *error)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot open", "it");
    char start[1024];
    ssize_t length = pread(file, start, sizeof start, 0);
    int code = length < 0 ? errno : 0;
    (void)close(file);
    if (length < 0)
        return dt_fail_system(error, DT_ERROR_INPUT, code, "cannot read", "it");
    if (length > 0)
        container->zip = zip_open(path, ZIP_RDONLY, &code);
    return container->zip || explain_refusal(code, (dt_str){start, (size_t)length}, error);
}

dt_container *dt_zip_open(const char *path, dt_error *error)
{
    dt_container *container = dt_container_new(error);
    return listed(container, container && open_file(container, path, error), error);
}

static bool open_memory(dt_container *container, size_t size, dt_error *error)
{
    zip_error_t failure;
    zip_error_init(&failure);
    zip_source_t *source =
        size ? zip_source_buffer_create(container->memory, size, 0, &failure) : NULL;
    if (source)
        container->zip = zip_open_from_source(source, ZIP_RDONLY, &failure);
    if (!container->zip)
        zip_source_free(source);
    int code = zip_error_code_zip(&failure);
    zip_error_fini(&failure);
    return container->zip ||
           explain_refusal(code, (dt_str){container->memory, DT_MIN(size, 1024U)}, error);
}

dt_container *dt_zip_open_memory(char *memory, size_t size, dt_error *error)
{
    dt_container *container = dt_container_new(error);
    if (!container) {
        free(memory);
        return NULL;
    }
    container->memory = memory;
    return listed(container, open_memory(container, size, error), error);
}

static dt_container *open_member(dt_container *outer, const dt_entry *entry, dt_error *error)
{
    if (entry->size > DT_MAX_INNER_ZIP_BYTES) {
        dt_error_set(error, DT_ERROR_LIMIT,
                     "passes the limit of 1 GiB for a zip inside a zip; unpack the outer one");
        return NULL;
    }
    /* Asking for one byte more reaches the end, where the checksum is tested. */
    size_t size = (size_t)entry->size + 1;
    char *memory = DT_NEW(char, size, error);
    dt_stream *stream = memory ? dt_entry_open(outer, entry, error) : NULL;
    bool ok = stream && dt_stream_read(stream, memory, size, &size, error) &&
              (size == entry->size ||
               dt_fail(error, DT_ERROR_INPUT, "is damaged in the zip: its size is wrong"));
    dt_stream_close(stream);
    if (ok)
        return dt_zip_open_memory(memory, size, error);
    free(memory);
    return NULL;
}

dt_container *dt_zip_open_inner(dt_container *outer, const dt_entry *entry, dt_error *error)
{
    dt_container *inner = NULL;
    if (outer->zip) {
        inner = open_member(outer, entry, error);
    } else {
        char *path = dt_join_path(outer->folder, entry->path, error);
        inner = path ? dt_zip_open(path, error) : NULL;
        free(path);
    }
    if (!inner)
        dt_error_prefix(error, "%s: ", entry->path);
    return inner;
}
