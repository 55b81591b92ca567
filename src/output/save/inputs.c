#include "output/save/inputs.h"

#include "base/paths.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>

typedef struct {
    const char *name;
    bool exists;
    struct stat file;
    char folder[PATH_MAX]; /* resolved; empty if it is yet to be made */
} destination;

typedef struct {
    bool has_tables;
    bool has_destination; /* as one of the tables, perhaps behind a link */
} folder_contents;

/* A feed's tables may end in .csv, as ours do, so those are told by name. */
static bool is_table_name(const char *name)
{
    static const char *const csv_names[] = {
        "agency.csv",    "stops.csv",          "routes.csv",       "trips.csv",  "stop_times.csv",
        "calendar.csv",  "calendar_dates.csv", "frequencies.csv",  "shapes.csv", "feed_info.csv",
        "transfers.csv", "board_alight.csv",   "locations.geojson"};
    for (size_t i = 0; i < DT_COUNT(csv_names); i++)
        if (dt_str_is_any_case(dt_str_of(name), csv_names[i]))
            return true;
    return dt_str_ends_any_case(dt_str_of(name), ".txt");
}

static bool look_in(const char *folder, const destination *target, folder_contents *contents,
                    dt_error *error)
{
    DIR *files = opendir(folder);
    if (!files)
        return errno != ENOMEM || dt_fail_memory(error);
    for (const struct dirent *entry = NULL; (entry = readdir(files)) != NULL;) {
        struct stat file;
        if (!is_table_name(entry->d_name))
            continue;
        contents->has_tables |= dt_str_starts_any_case(dt_str_of(entry->d_name), "stop_times.");
        contents->has_destination |= target->exists &&
                                     fstatat(dirfd(files), entry->d_name, &file, 0) == 0 &&
                                     dt_is_same_file(&file, &target->file);
    }
    (void)closedir(files);
    return true;
}

static bool is_within(const char *path, const char *folder)
{
    size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 &&
           (path[length] == '/' || path[length] == '\0' || length == 1);
}

/* The feed may be the folder's own tables, those of a sub-folder, or a zip inside. */
static bool would_harm_folder(const char *input, const destination *target, bool *harms,
                              dt_error *error)
{
    char resolved[PATH_MAX];
    folder_contents top = {false, false};
    folder_contents beside = {false, false};
    if (!realpath(input, resolved))
        return errno != ENOMEM || dt_fail_memory(error);
    bool is_inside = is_within(target->folder, resolved);
    if (!look_in(input, target, &top, error) ||
        (is_inside && !look_in(target->folder, target, &beside, error)))
        return false;
    bool is_zip = dt_str_ends_any_case(dt_str_of(target->name), ".zip");
    *harms = top.has_destination || (beside.has_tables && is_table_name(target->name)) ||
             (is_inside && !top.has_tables && target->exists && is_zip);
    return true;
}

static bool locate(const char *path, destination *target, dt_error *error)
{
    target->name = dt_path_name(path);
    target->exists = stat(path, &target->file) == 0;
    char *folder = dt_path_folder(path, error);
    if (!folder)
        return false;
    bool is_found = realpath(folder, target->folder) != NULL;
    bool ok = is_found || errno != ENOMEM || dt_fail_memory(error);
    if (!is_found)
        target->folder[0] = '\0';
    free(folder);
    return ok;
}

bool dt_spare_inputs(const dt_text_list *inputs, const char *path, dt_error *error)
{
    destination target;
    if (!locate(path, &target, error))
        return false;
    for (size_t i = 0; i < inputs->count; i++) {
        struct stat input;
        if (stat(inputs->items[i], &input) != 0)
            continue;
        bool harms =
            target.exists && S_ISREG(input.st_mode) && dt_is_same_file(&input, &target.file);
        if (S_ISDIR(input.st_mode) && !would_harm_folder(inputs->items[i], &target, &harms, error))
            return false;
        if (harms)
            return dt_fail(error, DT_ERROR_USAGE,
                           "writing %s would %s the input %s; choose another --out", path,
                           target.exists ? "overwrite" : "add a table to", inputs->items[i]);
    }
    return true;
}
