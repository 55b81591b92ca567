/* What the Python package passes to the merge that ends a survey spread over Dask or URLs: the
 * records, and what only the first half of that survey knows. An item is a letter, a path and a
 * NUL. The package brings its own library, so the form may change with any version. */
#include "analysis/survey/list.h"

#include <errno.h>
#include <stdio.h>

enum {
    RECORD = 'r',
    UNCHANGED_RECORD = 'u',
    INPUT = 'i'
};

static bool take_item(dt_survey_entries *list, const char *item, const char *path, dt_error *error)
{
    if (item[0] == INPUT)
        return dt_list_input(list, item + 1, error);
    if (item[0] != RECORD && item[0] != UNCHANGED_RECORD)
        return dt_fail(error, DT_ERROR_INPUT, "%s was not written by this daytype", path);
    if (!dt_list_record(list, item + 1, error))
        return false;
    list->entries.items[list->entries.count - 1].is_unchanged = item[0] == UNCHANGED_RECORD;
    return true;
}

bool dt_list_handover(dt_survey_entries *list, const char *path, dt_error *error)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot open", path);
    char *item = NULL;
    size_t room = 0;
    bool ok = true;
    while (ok && getdelim(&item, &room, '\0', file) > 0)
        ok = take_item(list, item, path, error);
    ok = ok && (feof(file) || dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot read", path));
    free(item);
    (void)fclose(file);
    return ok;
}
