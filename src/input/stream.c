#include "input/member.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* One of a zip member, an open file, or bytes that came from a pipe. */
struct dt_stream {
    dt_member *member;
    int file;
    dt_str memory;
    uint64_t offset;
};

static bool open_file(dt_stream *stream, const char *folder, const char *name, dt_error *error)
{
    char *path = dt_join_path(folder, name, error);
    if (!path)
        return false;
    stream->file = open(path, O_RDONLY | O_CLOEXEC);
    bool ok =
        stream->file >= 0 || dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot open", "it");
    free(path);
    return ok;
}

dt_stream *dt_entry_open(dt_container *container, const dt_entry *entry, dt_error *error)
{
    dt_stream *stream = DT_NEW(dt_stream, 1, error);
    if (!stream)
        return NULL;
    stream->file = -1;
    bool ok = true;
    if (container->zip) {
        stream->member = dt_member_open(container, entry, error);
        ok = stream->member != NULL;
    } else if (container->folder) {
        ok = open_file(stream, container->folder, entry->path, error);
    } else {
        stream->memory = (dt_str){container->memory, (size_t)entry->size};
    }
    if (ok)
        return stream;
    free(stream);
    return NULL;
}

static bool read_file(int file, uint64_t offset, char *buffer, size_t size, size_t *got,
                      dt_error *error)
{
    for (*got = 0; *got < size;) {
        ssize_t count = pread(file, buffer + *got, size - *got, (off_t)(offset + *got));
        if (count == 0)
            break;
        if (count < 0 && errno != EINTR)
            return dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot read", "it");
        *got += (size_t)DT_MAX(count, 0);
    }
    return true;
}

bool dt_stream_read(dt_stream *stream, char *buffer, size_t size, size_t *got, dt_error *error)
{
    if (stream->member)
        return dt_member_read(stream->member, buffer, size, got, error);
    if (stream->file < 0) {
        *got = DT_MIN(size, stream->memory.length - (size_t)stream->offset);
        memcpy(buffer, stream->memory.data + stream->offset, *got);
    } else if (!read_file(stream->file, stream->offset, buffer, size, got, error)) {
        return false;
    }
    stream->offset += *got;
    return true;
}

void dt_stream_close(dt_stream *stream)
{
    if (!stream)
        return;
    dt_member_close(stream->member);
    if (stream->file >= 0)
        (void)close(stream->file);
    free(stream);
}

bool dt_stream_leave_checksum(dt_stream *stream)
{
    return stream->member && dt_member_leave_checksum(stream->member);
}

void dt_stream_add_checksum(dt_stream *stream, dt_checksum next)
{
    dt_member_add_checksum(stream->member, next);
}

bool dt_stream_test_checksum(const dt_stream *stream, dt_error *error)
{
    return dt_member_test_checksum(stream->member, error);
}

bool dt_stream_can_seek(const dt_stream *stream)
{
    return stream->file >= 0;
}

void dt_stream_seek(dt_stream *stream, uint64_t offset)
{
    stream->offset = offset;
}

bool dt_stream_read_at(const dt_stream *stream, uint64_t offset, char *buffer, size_t size,
                       dt_error *error)
{
    size_t got = 0;
    return read_file(stream->file, offset, buffer, size, &got, error) &&
           (got == size || dt_fail(error, DT_ERROR_INPUT, "changed while it was being read"));
}
