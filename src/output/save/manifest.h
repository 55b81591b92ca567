/* The hidden list of what each command last wrote to a folder, oldest first; several may list one
 * name. It proves that a file is a command's own, and unchanged, before that command removes it. */
#ifndef DT_OUTPUT_SAVE_MANIFEST_H
#define DT_OUTPUT_SAVE_MANIFEST_H

#include "output/sink.h"

#define DT_MANIFEST_NAME ".daytype-files"

typedef struct {
    char command[32];
    char name[128];
    uint64_t hash; /* XXH3 of the contents */
} dt_manifest_entry;

typedef DT_ARRAY(dt_manifest_entry) dt_manifest;

dt_manifest_entry dt_manifest_entry_for(const char *command, const char *name, uint64_t hash);
/* A list that is absent or unreadable is empty. */
bool dt_manifest_read(const char *path, dt_manifest *manifest, dt_error *error);
void dt_put_manifest(dt_sink *sink, const dt_manifest *older, const dt_manifest *newer);

/* The latest entry of that name, or NULL. */
const dt_manifest_entry *dt_manifest_find(const dt_manifest *manifest, const char *name);
void dt_manifest_drop(dt_manifest *manifest, size_t index);
/* Whether `path` is an ordinary file that still holds what the entry says. */
bool dt_is_unchanged(const dt_manifest_entry *entry, const char *path, bool *unchanged,
                     dt_error *error);

#endif
