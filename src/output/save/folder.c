#include "output/save/save.h"

#include "base/paths.h"
#include "output/csv.h"
#include "output/save/inputs.h"
#include "output/save/manifest.h"
#include "output/save/staging.h"

#include <stdio.h>

typedef struct {
    const dt_result *result;
    const dt_options *options;
    dt_staging staging;
    dt_manifest earlier;
    dt_manifest written;
    dt_manifest next; /* what the list will say */
} folder_save;

static bool stage(folder_save *save, const char *name, dt_view view, uint64_t *hash,
                  dt_error *error)
{
    char *path = dt_join_path(save->staging.folder, name, error);
    bool ok = path && dt_spare_inputs(&save->result->inputs, path, error);
    int descriptor = ok ? dt_staging_create(&save->staging, name, error) : -1;
    dt_contents contents = {save->result, view, save->options};
    ok = descriptor >= 0 && dt_write_file(descriptor, path, contents, hash, error);
    free(path);
    return ok;
}

static bool stage_listed(folder_save *save, const char *name, dt_view view, dt_error *error)
{
    uint64_t hash = 0;
    return stage(save, name, view, &hash, error) &&
           DT_PUSH(save->written, dt_manifest_entry_for(save->result->command, name, hash), error);
}

static bool stage_outputs(folder_save *save, dt_error *error)
{
    const dt_result *result = save->result;
    for (size_t i = 0; i < result->tables.count; i++) {
        char name[128];
        (void)snprintf(name, sizeof name, "%s.csv", result->tables.items[i]->name);
        if (!stage_listed(save, name, (dt_view){dt_render_csv, result->tables.items[i]}, error))
            return false;
    }
    for (size_t i = 0; i < result->files.count; i++)
        if (!stage_listed(save, result->files.items[i].name, result->files.items[i].view, error))
            return false;
    return true;
}

/* A file that someone has edited, or that this run has read, stays. */
static bool stage_removal(folder_save *save, const dt_manifest_entry *entry, dt_error *error)
{
    char *path = dt_join_path(save->staging.folder, entry->name, error);
    bool unchanged = false;
    bool ok = path && dt_is_unchanged(entry, path, &unchanged, error);
    if (ok && unchanged && dt_spare_inputs(&save->result->inputs, path, error))
        ok = dt_staging_remove(&save->staging, entry->name, error);
    else if (ok && unchanged)
        ok = error->status == DT_ERROR_USAGE;
    free(path);
    return ok;
}

static bool settle_earlier_runs(folder_save *save, dt_error *error)
{
    char *path = dt_join_path(save->staging.folder, DT_MANIFEST_NAME, error);
    bool ok = path && dt_manifest_read(path, &save->earlier, error);
    free(path);
    const char *withheld = save->result->withheld_file;
    for (size_t i = 0; ok && i < save->earlier.count; i++) {
        const dt_manifest_entry *entry = &save->earlier.items[i];
        bool is_withheld = withheld && strcmp(entry->name, withheld) == 0;
        if (!is_withheld && !dt_is_outdated(entry, &save->earlier, &save->written))
            ok = DT_PUSH(save->next, *entry, error);
        else if (!dt_manifest_find(&save->written, entry->name))
            ok = stage_removal(save, entry, error);
    }
    return ok;
}

static bool render_manifest(const dt_result *result, const void *manifest,
                            const dt_options *options, dt_sink *sink, dt_error *error)
{
    (void)result, (void)options, (void)error;
    dt_put_manifest(sink, manifest);
    return true;
}

static bool stage_manifest(folder_save *save, dt_error *error)
{
    for (size_t i = 0; i < save->written.count; i++)
        if (!DT_PUSH(save->next, save->written.items[i], error))
            return false;
    return stage(save, DT_MANIFEST_NAME, (dt_view){render_manifest, &save->next}, NULL, error);
}

bool dt_save_folder(const dt_result *result, const char *folder, const dt_options *options,
                    dt_error *error)
{
    folder_save save = {.result = result, .options = options};
    dt_staging_sweep(folder);
    bool ok = dt_staging_open(&save.staging, folder, error) && stage_outputs(&save, error) &&
              settle_earlier_runs(&save, error) && stage_manifest(&save, error) &&
              dt_staging_commit(&save.staging, error);
    dt_staging_close(&save.staging);
    free(save.earlier.items);
    free(save.written.items);
    free(save.next.items);
    return ok;
}
