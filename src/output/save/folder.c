#include "output/save/save.h"

#include "base/paths.h"
#include "output/csv.h"
#include "output/save/inputs.h"
#include "output/save/manifest.h"
#include "output/save/notices.h"
#include "output/save/staging.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#define PAGE_NAME "index.html"

typedef struct {
    const dt_result *result;
    const dt_options *options;
    dt_staging staging;
    dt_manifest earlier;
    dt_manifest others; /* those of `earlier` that other commands wrote */
    dt_manifest written;
    const dt_manifest_entry *moved_page; /* in `others`, or NULL */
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

static bool is_own(const folder_save *save, const dt_manifest_entry *entry)
{
    return strcmp(entry->command, save->result->command) == 0;
}

static bool read_earlier_runs(folder_save *save, dt_error *error)
{
    char *path = dt_join_path(save->staging.folder, DT_MANIFEST_NAME, error);
    bool ok = path && dt_manifest_read(path, &save->earlier, error);
    free(path);
    for (size_t i = 0; ok && i < save->earlier.count; i++)
        ok = is_own(save, &save->earlier.items[i]) ||
             DT_PUSH(save->others, save->earlier.items[i], error);
    return ok;
}

/* Whether another command wrote the very same file. */
static bool is_shared(const folder_save *save, const dt_manifest_entry *entry)
{
    for (size_t i = 0; i < save->others.count; i++)
        if (save->others.items[i].hash == entry->hash &&
            strcmp(save->others.items[i].name, entry->name) == 0)
            return true;
    return false;
}

static bool remove_own_leftovers(folder_save *save, dt_error *error)
{
    for (size_t i = 0; i < save->earlier.count; i++) {
        const dt_manifest_entry *entry = &save->earlier.items[i];
        if (is_own(save, entry) && !dt_manifest_find(&save->written, entry->name) &&
            !is_shared(save, entry) && !stage_removal(save, entry, error))
            return false;
    }
    return true;
}

static bool render_copy(const dt_result *result, const void *path, const dt_options *options,
                        dt_sink *sink, dt_error *error)
{
    (void)result, (void)options;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return dt_fail_system(error, DT_ERROR_OUTPUT, errno, "cannot read", path);
    ssize_t size = 0;
    while ((size = read(descriptor, dt_sink_room(sink, DT_SINK_SIZE), DT_SINK_SIZE)) > 0)
        sink->at += size;
    bool ok = size == 0 || dt_fail_system(error, DT_ERROR_OUTPUT, errno, "cannot read", path);
    (void)close(descriptor);
    return ok;
}

static bool move_page(folder_save *save, dt_manifest_entry *page, const char *from, dt_error *error)
{
    char name[sizeof page->name];
    (void)snprintf(name, sizeof name, "%s.html", page->command);
    *page = dt_manifest_entry_for(page->command, name, page->hash);
    save->moved_page = page;
    char *to = dt_join_path(save->staging.folder, name, error);
    struct stat file;
    bool ok = to && (lstat(to, &file) != 0 ||
                     dt_fail(error, DT_ERROR_OUTPUT,
                             "%s is the page of %s, and cannot make way since %s exists; choose "
                             "another --out",
                             from, page->command, name));
    free(to);
    return ok && stage(save, name, (dt_view){render_copy, from}, NULL, error);
}

/* Two commands' pages share a name and nothing else, so the earlier one gets its command's. It is
 * kept even if it was edited. */
static bool spare_other_page(folder_save *save, dt_error *error)
{
    const dt_manifest_entry *page = dt_manifest_find(&save->others, PAGE_NAME);
    if (!page || !dt_manifest_find(&save->written, PAGE_NAME))
        return true;
    size_t index = (size_t)(page - save->others.items);
    char *path = dt_join_path(save->staging.folder, PAGE_NAME, error);
    bool ok = path != NULL;
    if (ok && access(path, F_OK) == 0)
        ok = move_page(save, &save->others.items[index], path, error);
    else if (ok)
        dt_manifest_drop(&save->others, index);
    free(path);
    return ok;
}

static bool render_manifest(const dt_result *result, const void *context, const dt_options *options,
                            dt_sink *sink, dt_error *error)
{
    (void)result, (void)options, (void)error;
    const folder_save *save = context;
    dt_put_manifest(sink, &save->others, &save->written);
    return true;
}

/* Scripts for gtfs-daytype may name the folder of its two commands after the feed's zip. */
static bool is_named_as_file(const char *folder, const char *command)
{
    static const char *const endings[] = {".csv",     ".tsv",  ".txt",    ".json", ".geojson",
                                          ".graphml", ".html", ".htm",    ".svg",  ".png",
                                          ".pdf",     ".xlsx", ".parquet"};
    dt_str name = dt_str_of(folder);
    for (size_t i = 0; i < DT_COUNT(endings); i++)
        if (dt_str_ends_any_case(name, endings[i]))
            return true;
    return dt_str_ends_any_case(name, ".zip") && strcmp(command, "extract") != 0 &&
           strcmp(command, "compare") != 0;
}

bool dt_check_folder_name(const char *folder, const char *command, dt_error *error)
{
    if (is_named_as_file(folder, command) && access(folder, F_OK) != 0)
        return dt_fail(error, DT_ERROR_USAGE,
                       "%s is named as a file, but this output of %s is a folder of several; "
                       "choose another --out, or end it in '/'",
                       folder, command);
    return true;
}

bool dt_save_folder(const dt_result *result, const char *folder, const dt_options *options,
                    dt_error *error)
{
    if (!dt_check_folder_name(folder, result->command, error))
        return false;
    folder_save save = {.result = result, .options = options};
    dt_staging_sweep(folder);
    bool ok = dt_staging_open(&save.staging, folder, error) && stage_outputs(&save, error) &&
              read_earlier_runs(&save, error) && remove_own_leftovers(&save, error) &&
              spare_other_page(&save, error) &&
              stage(&save, DT_MANIFEST_NAME, (dt_view){render_manifest, &save}, NULL, error) &&
              dt_staging_commit(&save.staging, error);
    dt_staging_close(&save.staging);
    if (ok && save.moved_page)
        dt_notice_moved(folder, save.moved_page, options);
    if (ok)
        dt_notice_outdated(folder, &save.others, &save.written, options);
    free(save.earlier.items);
    free(save.others.items);
    free(save.written.items);
    return ok;
}
