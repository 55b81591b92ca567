#include "output/save/file.h"

#include "base/hash.h"
#include "output/sink.h"

#include <errno.h>
#include <unistd.h>

typedef struct {
    XXH3_state_t hash;
    const dt_options *options;
    int descriptor;
    int failure; /* an errno value */
    bool is_hashed;
} open_file;

static bool write_all(void *user, const char *bytes, size_t size)
{
    open_file *file = user;
    const dt_options *options = file->options;
    if (file->is_hashed)
        XXH3_64bits_update(&file->hash, bytes, size);
    while (size > 0 && file->failure == 0) {
        ssize_t written = write(file->descriptor, bytes, size);
        if (written > 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (written == 0 || errno != EINTR) {
            file->failure = written == 0 ? ENOSPC : errno;
        }
        if (options->cancel && options->cancel(options->cancel_user))
            file->failure = ECANCELED;
    }
    return file->failure == 0;
}

static bool render(open_file *file, dt_contents contents, dt_error *error)
{
    dt_sink sink;
    bool ok = dt_sink_open(&sink, write_all, file, error) &&
              contents.view.render(contents.result, contents.view.context, contents.options, &sink,
                                   error);
    return dt_sink_close(&sink, ok, error);
}

bool dt_write_file(int descriptor, const char *path, dt_contents contents, uint64_t *hash,
                   dt_error *error)
{
    open_file file = {.options = contents.options, .descriptor = descriptor, .is_hashed = hash};
    XXH3_64bits_reset(&file.hash);
    bool ok = render(&file, contents, error);
    /* A network file system may report a full disk only now. */
    if (close(descriptor) != 0 && ok)
        file.failure = errno;
    if (file.failure == ECANCELED)
        return dt_fail(error, DT_ERROR_CANCELLED, "cancelled");
    if (file.failure != 0)
        return dt_fail_system(error, DT_ERROR_OUTPUT, file.failure, "cannot write", path);
    if (hash)
        *hash = XXH3_64bits_digest(&file.hash);
    return ok;
}
