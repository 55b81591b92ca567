/* Finds the zips and unpacked feeds at any depth below a folder. Records count only where there is
 * no feed at all, so that an --out folder among the feeds is not surveyed with them. */
#include "analysis/survey/list.h"

#include "analysis/survey/record.h"
#include "base/paths.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>

typedef struct {
    dt_survey_entries *list;
    const dt_options *options;
    size_t root_length; /* with its slash */
    dt_str root_name;
    bool wants_records;
} search;

/* The folders that lead here, by which a link back to one of them is known. */
typedef struct trail {
    const struct trail *parent;
    dev_t device;
    ino_t inode;
} trail;

static bool is_feed_table(dt_str name)
{
    static const char *const tables[] = {"stop_times.txt", "stop_times.csv", "trips.txt"};
    for (size_t i = 0; i < DT_COUNT(tables); i++)
        if (dt_str_is_any_case(name, tables[i]))
            return true;
    return false;
}

/* One that cannot be read passes for a feed, so that it is listed with its cause. */
static bool is_feed_folder(const char *path, bool *is_feed, dt_error *error)
{
    DIR *folder = opendir(path);
    *is_feed = folder == NULL;
    if (!folder)
        return errno != ENOMEM || dt_fail_memory(error);
    for (const struct dirent *item; !*is_feed && (item = readdir(folder)) != NULL;)
        *is_feed = is_feed_table(dt_str_of(item->d_name));
    (void)closedir(folder);
    return true;
}

/* The first sub-folder is the group and the rest the label. */
static bool add_feed(const search *walk, const char *path, dt_error *error)
{
    const char *below = path + walk->root_length;
    const char *slash = strchr(below, '/');
    dt_str group = slash ? (dt_str){below, (size_t)(slash - below)} : walk->root_name;
    const char *label = slash ? slash + 1 : below;
    return dt_list_feed(walk->list, path, (size_t)(label - path), dt_without_zip(dt_str_of(label)),
                        dt_str_of(""), group, error);
}

static bool search_folder(const search *walk, const char *path, const trail *parents,
                          dt_error *error);

static bool visit(const search *walk, const char *path, const trail *parents, dt_error *error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    bool is_feed = false;
    if (exists && S_ISDIR(status.st_mode))
        return is_feed_folder(path, &is_feed, error) &&
               (is_feed ? add_feed(walk, path, error) : search_folder(walk, path, parents, error));
    if (exists && !S_ISREG(status.st_mode))
        return true;
    if (dt_str_ends_any_case(dt_str_of(path), ".zip"))
        return add_feed(walk, path, error);
    return !walk->wants_records || !dt_str_ends_any_case(dt_str_of(path), DT_RECORD_ENDING) ||
           dt_list_record(walk->list, path, error);
}

static bool visit_items(const search *walk, DIR *folder, const char *path, const trail *here,
                        dt_error *error)
{
    for (;;) {
        errno = 0;
        const struct dirent *item = readdir(folder);
        if (!item)
            return errno == 0 || dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot list", path);
        if (item->d_name[0] == '.' || strcmp(item->d_name, "__MACOSX") == 0)
            continue;
        char *child = dt_join_path(path, item->d_name, error);
        bool ok = child && dt_report_progress(walk->options, "Finding feeds", 0, 0, error) &&
                  visit(walk, child, here, error);
        free(child);
        if (!ok)
            return false;
    }
}

static bool search_folder(const search *walk, const char *path, const trail *parents,
                          dt_error *error)
{
    struct stat status;
    DIR *folder = stat(path, &status) == 0 ? opendir(path) : NULL;
    if (!folder)
        return dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot list", path);
    const trail here = {parents, status.st_dev, status.st_ino};
    while (parents && (parents->device != here.device || parents->inode != here.inode))
        parents = parents->parent;
    bool ok = parents != NULL || visit_items(walk, folder, path, &here, error);
    (void)closedir(folder);
    return ok;
}

bool dt_list_folder(dt_survey_entries *list, const char *path, const dt_options *options,
                    dt_error *error)
{
    dt_str text = dt_str_of(path);
    search walk = {list, options, text.length + !dt_str_ends_any_case(text, "/"),
                   dt_path_last_part(path), false};
    char real[PATH_MAX];
    if (dt_str_ends_any_case(walk.root_name, ".") && realpath(path, real))
        walk.root_name = dt_path_last_part(real);
    bool is_feed = false;
    if (!is_feed_folder(path, &is_feed, error))
        return false;
    if (is_feed)
        return dt_list_feed(list, path, 0, walk.root_name, dt_str_of(""), dt_str_of(""), error);
    size_t before = list->entries.count;
    for (int pass = 0; pass < 2 && list->entries.count == before; pass++) {
        walk.wants_records = pass == 1;
        if (!search_folder(&walk, path, NULL, error))
            return false;
    }
    return list->entries.count > before ||
           dt_fail(error, DT_ERROR_INPUT, "%s holds no zip, unpacked feed or record", path);
}
