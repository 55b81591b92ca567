/* libzip goes back to fill in headers, which a sink cannot, so the zip is put together in memory.
 * Members come to it already packed. */
#include "output/export/zip.h"

#include <zip.h>

enum {
    /* Noon on 1 January 1980, the first date that a zip can hold. */
    DOS_TIME = 12 << 11,
    DOS_DATE = 1 << 5 | 1
};

#define REGULAR_FILE_MODE (UINT32_C(0100644) << 16)

static zip_int64_t describe(const dt_zip_member *member, zip_stat_t *status)
{
    zip_stat_init(status);
    status->valid = ZIP_STAT_SIZE | ZIP_STAT_COMP_SIZE | ZIP_STAT_COMP_METHOD | ZIP_STAT_CRC;
    status->size = member->packed.size;
    status->comp_size = member->packed.bytes.count;
    status->comp_method = ZIP_CM_DEFLATE;
    status->crc = member->packed.crc;
    return sizeof *status;
}

static zip_int64_t serve_member(void *user, void *data, zip_uint64_t size, zip_source_cmd_t command)
{
    dt_zip_member *member = user;
    dt_bytes *bytes = &member->packed.bytes;
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_READABLE;
    case ZIP_SOURCE_STAT:
        return describe(member, data);
    case ZIP_SOURCE_READ:
        size = DT_MIN(size, bytes->count - member->offset);
        if (size > 0)
            memcpy(data, bytes->items + member->offset, size);
        member->offset += size;
        return (zip_int64_t)size;
    case ZIP_SOURCE_CLOSE:
        free(bytes->items);
        bytes->items = NULL;
        return 0;
    default:
        return 0;
    }
}

static bool add_member(zip_t *zip, dt_zip_member *member)
{
    zip_source_t *source = zip_source_function(zip, serve_member, member);
    zip_int64_t index = source ? zip_file_add(zip, member->name, source, ZIP_FL_ENC_GUESS) : -1;
    if (index < 0) {
        zip_source_free(source);
        return false;
    }
    return zip_file_set_dostime(zip, (zip_uint64_t)index, DOS_TIME, DOS_DATE, 0) == 0 &&
           zip_file_set_external_attributes(zip, (zip_uint64_t)index, 0, ZIP_OPSYS_UNIX,
                                            REGULAR_FILE_MODE) == 0;
}

static bool fail_zip(zip_error_t *cause, dt_error *error)
{
    if (zip_error_code_zip(cause) == ZIP_ER_MEMORY || zip_error_code_zip(cause) == ZIP_ER_OK)
        return dt_fail_memory(error);
    return dt_fail(error, DT_ERROR_OUTPUT, "cannot make the zip: %s", zip_error_strerror(cause));
}

static bool assemble(zip_source_t *memory, dt_zip_member *members, size_t count, dt_error *error)
{
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    if (!zip)
        return dt_fail_memory(error);
    zip_source_keep(memory);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = add_member(zip, &members[i]);
    if (ok && zip_close(zip) == 0)
        return true;
    fail_zip(zip_get_error(zip), error);
    zip_discard(zip);
    return false;
}

static bool put_source(dt_sink *sink, zip_source_t *memory, dt_error *error)
{
    if (zip_source_open(memory) < 0)
        return fail_zip(zip_source_error(memory), error);
    zip_int64_t size = 0;
    while ((size = zip_source_read(memory, dt_sink_room(sink, DT_SINK_SIZE), DT_SINK_SIZE)) > 0)
        sink->at += size;
    zip_source_close(memory);
    return size == 0 || fail_zip(zip_source_error(memory), error);
}

bool dt_put_zip(dt_sink *sink, dt_zip_member *members, size_t count, dt_error *error)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    if (!memory)
        return dt_fail_memory(error);
    bool ok = assemble(memory, members, count, error) && put_source(sink, memory, error);
    zip_source_free(memory);
    return ok;
}
