#include "analysis/survey/list.h"

#include "analysis/survey/record.h"
#include "base/paths.h"

dt_str dt_without_zip(dt_str name)
{
    name.length -= name.length > 4 && dt_str_ends_any_case(name, ".zip") ? 4 : 0;
    return name;
}

bool dt_is_url(dt_str path)
{
    const char *slash = memchr(path.data, '/', path.length);
    size_t at = slash ? (size_t)(slash - path.data) : 0;
    return at > 1 && at + 1 < path.length && slash[-1] == ':' && slash[1] == '/';
}

static bool is_manifest(dt_str path)
{
    return dt_str_ends_any_case(path, ".csv") || dt_str_ends_any_case(path, ".tsv");
}

/* File names may be any bytes, but labels are text. */
static char *copy_label(dt_str label, dt_error *error)
{
    if (dt_utf8_is_valid(label))
        return dt_format_text(error, "%.*s", (int)label.length, label.data);
    size_t room = 8 * label.length + 1;
    char *copy = DT_NEW(char, room, error);
    if (copy)
        dt_escape_controls(label, copy, room);
    return copy;
}

static void free_entry(dt_survey_entry *entry)
{
    free(entry->path);
    free(entry->feed);
    free(entry->name);
    free(entry->group);
}

bool dt_list_record(dt_survey_entries *list, const char *path, dt_error *error)
{
    dt_survey_entry entry = {.path = dt_copy_text(path, error)};
    if (entry.path && DT_PUSH(list->entries, entry, error))
        return true;
    free(entry.path);
    return false;
}

/* Results may be saved in a folder of feeds, but never over a manifest. */
bool dt_list_input(dt_survey_entries *list, const char *path, dt_error *error)
{
    if (!is_manifest(dt_str_of(path)))
        return true;
    char *copy = dt_copy_text(path, error);
    if (copy && DT_PUSH(list->manifests, copy, error))
        return true;
    free(copy);
    return false;
}

bool dt_list_feed(dt_survey_entries *list, const char *path, size_t written, dt_str feed,
                  dt_str name, dt_str group, dt_error *error)
{
    dt_survey_entry entry = {.path = dt_copy_text(path, error),
                             .written = written,
                             .feed = copy_label(feed, error),
                             .name = copy_label(name, error),
                             .group = copy_label(group, error)};
    if (dt_is_url(dt_str_of(path)))
        entry.failure =
            "this is a URL; read it with --scheduler or with daytype.survey() in Python";
    if (entry.path && entry.feed && entry.name && entry.group &&
        DT_PUSH(list->entries, entry, error))
        return true;
    free_entry(&entry);
    return false;
}

static bool list_path(dt_survey_entries *list, const char *path, const dt_options *options,
                      dt_error *error)
{
    dt_str text = dt_str_of(path);
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return dt_list_folder(list, path, options, error);
    if (dt_str_ends_any_case(text, DT_RECORD_ENDING))
        return dt_list_record(list, path, error);
    if (dt_str_ends_any_case(text, ".daytype-handover"))
        return dt_list_handover(list, path, error);
    if (is_manifest(text))
        return dt_list_input(list, path, error) && dt_list_manifest(list, path, options, error);
    dt_str none = dt_str_of("");
    return dt_list_feed(list, path, 0, dt_without_zip(dt_path_last_part(path)), none, none, error);
}

static int order_labels(const dt_survey_entry *a, const dt_survey_entry *b)
{
    if (!a->feed || !b->feed)
        return DT_ORDER(!a->feed, !b->feed);
    int order = strcmp(a->group, b->group);
    return order ? order : strcmp(a->feed, b->feed);
}

static int order_entries(const void *first, const void *second)
{
    const dt_survey_entry *a = first;
    const dt_survey_entry *b = second;
    int order = order_labels(a, b);
    order = order ? order : strcmp(a->path, b->path);
    return order || !a->feed ? order : strcmp(b->name, a->name);
}

static void sort_without_repeats(dt_survey_entries *list)
{
    dt_survey_entry *entries = list->entries.items;
    qsort(entries, list->entries.count, sizeof *entries, order_entries);
    size_t kept = 1;
    for (size_t i = 1; i < list->entries.count; i++) {
        if (order_labels(&entries[kept - 1], &entries[i]) == 0 &&
            strcmp(entries[kept - 1].path, entries[i].path) == 0)
            free_entry(&entries[i]);
        else
            entries[kept++] = entries[i];
    }
    list->entries.count = kept;
}

/* Feeds that share a label, as in a/gtfs.zip and b/gtfs.zip, take their paths instead. */
static bool relabel_twins(dt_survey_entries *list, bool whole_path, dt_error *error)
{
    dt_survey_entry *entries = list->entries.items;
    for (size_t start = 0, end = 0; start < list->entries.count && entries[start].feed;
         start = end) {
        while (end < list->entries.count && order_labels(&entries[start], &entries[end]) == 0)
            end++;
        for (size_t i = start; end - start > 1 && i < end; i++) {
            const char *path = entries[i].path + (whole_path ? 0 : entries[i].written);
            char *label = copy_label(dt_str_of(path), error);
            if (!label)
                return false;
            free(entries[i].feed);
            entries[i].feed = label;
        }
    }
    sort_without_repeats(list);
    return true;
}

bool dt_list_survey(const char *const *paths, size_t count, const dt_options *options,
                    dt_survey_entries *list, dt_error *error)
{
    for (size_t i = 0; i < count; i++)
        if (!list_path(list, paths[i], options, error))
            return false;
    if (list->entries.count == 0)
        return dt_fail(error, DT_ERROR_USAGE, "a survey needs at least one feed");
    sort_without_repeats(list);
    return relabel_twins(list, false, error) && relabel_twins(list, true, error);
}

void dt_survey_entries_free(dt_survey_entries *list)
{
    for (size_t i = 0; i < list->entries.count; i++)
        free_entry(&list->entries.items[i]);
    free(list->entries.items);
    for (size_t i = 0; i < list->manifests.count; i++)
        free(list->manifests.items[i]);
    free(list->manifests.items);
}
