#include "output/save/manifest.h"

#include "base/hash.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define FIRST_LINE "daytype-files 1\n"

enum {
    MOST_ENTRIES = 1000
};

dt_manifest_entry dt_manifest_entry_for(const char *command, const char *name, uint64_t hash)
{
    dt_manifest_entry entry = {.hash = hash};
    (void)snprintf(entry.command, sizeof entry.command, "%s", command);
    (void)snprintf(entry.name, sizeof entry.name, "%s", name);
    return entry;
}

/* A name that is hidden or leads out of the folder was not written by us. */
static bool is_plain(const char *name)
{
    return name[0] != '.' && !strchr(name, '/');
}

static bool parse_entry(const char *line, dt_manifest_entry *entry)
{
    char *rest = NULL;
    entry->hash = strtoull(line, &rest, 16);
    return sscanf(rest, " %31s %127[^\n]", entry->command, entry->name) == 2 &&
           is_plain(entry->command) && is_plain(entry->name);
}

static bool is_ordinary(const char *path)
{
    struct stat file;
    return lstat(path, &file) == 0 && S_ISREG(file.st_mode);
}

bool dt_manifest_read(const char *path, dt_manifest *manifest, dt_error *error)
{
    if (!is_ordinary(path))
        return true;
    FILE *file = fopen(path, "re");
    if (!file)
        return errno == EACCES ||
               dt_fail_system(error, DT_ERROR_OUTPUT, errno, "cannot read", path);
    char line[256];
    bool ok = true;
    bool is_known = fgets(line, sizeof line, file) && strcmp(line, FIRST_LINE) == 0;
    while (ok && is_known && manifest->count < MOST_ENTRIES && fgets(line, sizeof line, file)) {
        dt_manifest_entry entry;
        ok = !parse_entry(line, &entry) || DT_PUSH(*manifest, entry, error);
    }
    (void)fclose(file);
    return ok;
}

static void put_entries(dt_sink *sink, const dt_manifest *manifest)
{
    for (size_t i = 0; i < manifest->count; i++) {
        const dt_manifest_entry *entry = &manifest->items[i];
        dt_put_format(sink, "%016" PRIx64 " %s %s\n", entry->hash, entry->command, entry->name);
    }
}

void dt_put_manifest(dt_sink *sink, const dt_manifest *older, const dt_manifest *newer)
{
    dt_put(sink, FIRST_LINE);
    put_entries(sink, older);
    put_entries(sink, newer);
}

const dt_manifest_entry *dt_manifest_find(const dt_manifest *manifest, const char *name)
{
    for (size_t i = manifest->count; i-- > 0;)
        if (strcmp(manifest->items[i].name, name) == 0)
            return &manifest->items[i];
    return NULL;
}

void dt_manifest_drop(dt_manifest *manifest, size_t index)
{
    dt_manifest_entry *entry = &manifest->items[index];
    manifest->count--;
    memmove(entry, entry + 1, (manifest->count - index) * sizeof *entry);
}

bool dt_is_unchanged(const dt_manifest_entry *entry, const char *path, bool *unchanged,
                     dt_error *error)
{
    *unchanged = false;
    if (!is_ordinary(path))
        return true;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno == EACCES ||
               dt_fail_system(error, DT_ERROR_OUTPUT, errno, "cannot read", path);
    XXH3_state_t state;
    XXH3_64bits_reset(&state);
    char block[1 << 15];
    ssize_t size = 0;
    while ((size = read(descriptor, block, sizeof block)) > 0)
        XXH3_64bits_update(&state, block, (size_t)size);
    bool ok = size == 0 || dt_fail_system(error, DT_ERROR_OUTPUT, errno, "cannot read", path);
    (void)close(descriptor);
    *unchanged = ok && XXH3_64bits_digest(&state) == entry->hash;
    return ok;
}
