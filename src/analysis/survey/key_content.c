#include "analysis/survey/key.h"

#include "base/hash.h"
#include "input/source.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BLOCK_BYTES = 1 << 16
};

typedef struct {
    XXH3_state_t state;
    const dt_options *options;
    char block[BLOCK_BYTES];
} hasher;

static bool add_block(hasher *hash, size_t size, dt_error *error)
{
    (void)XXH3_128bits_update(&hash->state, hash->block, size);
    return dt_report_progress(hash->options, "Checking", 0, 0, error);
}

static bool add_file(hasher *hash, const char *path, dt_error *error)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot open", path);
    bool ok = true;
    ssize_t got = 0;
    while (ok && (got = read(file, hash->block, BLOCK_BYTES)) != 0)
        ok = got > 0 ? add_block(hash, (size_t)got, error)
                     : dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot read", path);
    (void)close(file);
    return ok;
}

static bool add_table(hasher *hash, const dt_source *source, size_t file, dt_error *error)
{
    int length = snprintf(hash->block, BLOCK_BYTES, "%s\n%" PRIu64 "\n",
                          dt_source_name(source, file), dt_source_size(source, file));
    bool ok = add_block(hash, (size_t)DT_MAX(length, 0), error);
    dt_stream *stream = ok ? dt_stream_open(source, file, error) : NULL;
    ok = stream != NULL;
    for (size_t got = BLOCK_BYTES; ok && got == BLOCK_BYTES;)
        ok = dt_stream_read(stream, hash->block, BLOCK_BYTES, &got, error) &&
             add_block(hash, got, error);
    dt_stream_close(stream);
    return ok;
}

static bool add_folder(hasher *hash, const char *path, dt_error *error)
{
    dt_source *source = dt_source_open(path, hash->options, error);
    bool ok = source != NULL;
    for (size_t i = 0; ok && i < dt_source_count(source); i++)
        if (dt_str_ends_any_case(dt_str_of(dt_source_name(source, i)), ".txt"))
            ok = add_table(hash, source, i, error);
    dt_source_free(source);
    return ok;
}

bool dt_hash_content(const char *path, const dt_options *options, dt_content_hash *hash,
                     dt_error *error)
{
    *hash = (dt_content_hash){""};
    struct stat status;
    /* A pipe can be read only once. */
    if (stat(path, &status) != 0 || !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)))
        return true;
    hasher work = {.options = options};
    (void)XXH3_128bits_reset(&work.state);
    if (!(S_ISDIR(status.st_mode) ? add_folder : add_file)(&work, path, error))
        return error->status != DT_ERROR_MEMORY && error->status != DT_ERROR_CANCELLED;
    XXH128_hash_t sum = XXH3_128bits_digest(&work.state);
    (void)snprintf(hash->text, sizeof hash->text, "%016" PRIx64 "%016" PRIx64, (uint64_t)sum.high64,
                   (uint64_t)sum.low64);
    return true;
}
