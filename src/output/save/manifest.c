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
static bool parse_entry(const char *line, dt_manifest_entry *entry)
{
    char *rest = NULL;
    entry->hash = strtoull(line, &rest, 16);
    return sscanf(rest, " %31s %127[^\n]", entry->command, entry->name) == 2 &&
           entry->name[0] != '.' && !strchr(entry->name, '/');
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

void dt_put_manifest(dt_sink *sink, const dt_manifest *manifest)
{
    dt_put(sink, FIRST_LINE);
    for (size_t i = 0; i < manifest->count; i++) {
        const dt_manifest_entry *entry = &manifest->items[i];
        dt_put_format(sink, "%016" PRIx64 " %s %s\n", entry->hash, entry->command, entry->name);
    }
}

const dt_manifest_entry *dt_manifest_find(const dt_manifest *manifest, const char *name)
{
    for (size_t i = 0; i < manifest->count; i++)
        if (strcmp(manifest->items[i].name, name) == 0)
            return &manifest->items[i];
    return NULL;
}

/* A run's files belong together. They go when the command runs again, or when another command
 * changes one of them, unless the two agree on the DayTypes. */
bool dt_is_outdated(const dt_manifest_entry *entry, const dt_manifest *earlier,
                    const dt_manifest *written)
{
    if (written->count > 0 && strcmp(entry->command, written->items[0].command) == 0)
        return true;
    bool is_contradicted = false;
    for (size_t i = 0; i < earlier->count; i++) {
        const dt_manifest_entry *sibling = &earlier->items[i];
        const dt_manifest_entry *successor = dt_manifest_find(written, sibling->name);
        if (!successor || strcmp(sibling->command, entry->command) != 0)
            continue;
        if (strcmp(sibling->name, "daytypes.csv") == 0)
            return successor->hash != sibling->hash;
        is_contradicted |= successor->hash != sibling->hash;
    }
    return is_contradicted;
}

bool dt_is_unchanged(const dt_manifest_entry *entry, const char *path, bool *unchanged,
                     dt_error *error)
{
    *unchanged = false;
    if (!is_ordinary(path))
        return true;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return dt_fail_system(error, DT_ERROR_OUTPUT, errno, "cannot read", path);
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
