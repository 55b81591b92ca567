#include "analysis/history_list.h"

#include "analysis/survey/list.h"

#include <sys/stat.h>

static bool add_path(dt_text_list *list, const char *path, dt_error *error)
{
    char *copy = dt_copy_text(path, error);
    if (copy && DT_PUSH(*list, copy, error))
        return true;
    free(copy);
    return false;
}

static int order_by_path(const void *a, const void *b)
{
    return strcmp(((const dt_survey_entry *)a)->path, ((const dt_survey_entry *)b)->path);
}

/* A folder without several feeds is left to the reader, which opens it or says what it lacks. */
static bool add_folder(dt_text_list *list, const char *path, const dt_options *options,
                       dt_error *error)
{
    dt_survey_entries found = {0};
    dt_error failure;
    bool ok = dt_list_folder(&found, path, options, &failure) ||
              (failure.status == DT_ERROR_INPUT && found.entries.count == 0);
    if (!ok && error)
        *error = failure;
    dt_survey_entry *feeds = found.entries.items;
    if (ok && found.entries.count > 1 && feeds[0].feed) {
        qsort(feeds, found.entries.count, sizeof *feeds, order_by_path);
        for (size_t i = 0; ok && i < found.entries.count; i++)
            ok = add_path(list, feeds[i].path, error);
    } else {
        ok = ok && add_path(list, path, error);
    }
    dt_survey_entries_free(&found);
    return ok;
}

bool dt_list_releases(const char *const *paths, size_t count, const dt_options *options,
                      dt_text_list *list, dt_error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        struct stat file;
        bool is_searched = !options->member && stat(paths[i], &file) == 0 && S_ISDIR(file.st_mode);
        ok = is_searched ? add_folder(list, paths[i], options, error)
                         : add_path(list, paths[i], error);
    }
    return ok;
}
