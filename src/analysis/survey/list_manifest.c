#include "analysis/survey/list.h"

#include "base/paths.h"
#include "input/reader.h"

enum {
    FEED,
    NAME,
    GROUP
};

static const dt_wanted_column columns[] = {
    [FEED] = {"feed", true}, [NAME] = {"name", false}, [GROUP] = {"group", false}};

typedef struct {
    dt_survey_entries *list;
    dt_str folder; /* the manifest's, with its last slash; may be empty */
} manifest;

static bool read_row(const manifest *state, dt_rows *rows)
{
    dt_str feed = dt_rows_get(rows, FEED);
    if (feed.length == 0)
        return dt_rows_reject(rows, FEED, "is empty; give the path of a feed");
    size_t written = feed.data[0] == '/' || dt_is_url(feed) ? 0 : state->folder.length;
    char *path = dt_format_text(rows->error, "%.*s%.*s", (int)written, state->folder.data,
                                (int)feed.length, feed.data);
    bool ok =
        path && dt_list_feed(state->list, path, written, dt_without_zip(dt_path_last_part(path)),
                             dt_rows_get(rows, NAME), dt_rows_get(rows, GROUP), rows->error);
    free(path);
    return ok;
}

static bool read_rows(void *state, dt_rows *rows)
{
    while (dt_rows_next(rows))
        if (!read_row(state, rows))
            return false;
    return true;
}

bool dt_list_manifest(dt_survey_entries *list, const char *path, const dt_options *options,
                      dt_error *error)
{
    /* These two speak of the feeds. */
    dt_options own = *options;
    own.encoding = own.member = NULL;
    const dt_table_reader reader = {.name = "manifest",
                                    .required = true,
                                    .columns = columns,
                                    .column_count = DT_COUNT(columns),
                                    .read = read_rows};
    manifest state = {list, {path, (size_t)(dt_path_name(path) - path)}};
    size_t before = list->entries.count;
    dt_source *source = dt_source_open_file(path, reader.name, &own, error);
    if (!source)
        return false;
    bool ok = dt_read_table(source, &reader, &state, &own, &list->warnings, error) &&
              (list->entries.count > before ||
               dt_fail(error, DT_ERROR_INPUT, "the manifest lists no feed")) &&
              (!options->strict || dt_warnings_refuse(&list->warnings, error));
    dt_source_free(source);
    if (!ok)
        dt_error_prefix(error, "%s: ", path);
    return ok;
}
