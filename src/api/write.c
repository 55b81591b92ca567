/* The public ways to write a result. */
#include "output/csv.h"
#include "output/json.h"
#include "output/page/fragment.h"
#include "output/save/save.h"

static bool render_json(const dt_result *result, const void *context, const dt_options *options,
                        dt_sink *sink, dt_error *error)
{
    (void)context;
    return dt_put_json_result(sink, result, options, error);
}

static bool write_view(const dt_result *result, dt_view view, const dt_options *options,
                       dt_write_fn write, void *user, dt_error *error)
{
    dt_sink sink;
    bool ok = dt_sink_open(&sink, write, user, error) &&
              view.render(result, view.context, dt_options_or_defaults(options), &sink, error);
    return dt_sink_close(&sink, ok, error);
}

bool dt_result_write(const dt_result *result, dt_format format, const dt_options *options,
                     dt_write_fn write, void *user, dt_error *error)
{
    dt_view view = {NULL, NULL};
    if (format == DT_FORMAT_JSON)
        view.render = render_json;
    else if (format == DT_FORMAT_TEXT)
        view = result->text_view;
    else if (format == DT_FORMAT_HTML)
        view = result->html_view.render ? result->html_view
                                        : (dt_view){dt_render_tables_fragment, NULL};
    if (!view.render)
        return dt_fail(error, DT_ERROR_USAGE, "a result of %s has no view in that format",
                       result->command);
    return write_view(result, view, options, write, user, error);
}

bool dt_table_write_csv(const dt_table *table, const dt_options *options, dt_write_fn write,
                        void *user, dt_error *error)
{
    return write_view(table->owner, (dt_view){dt_render_csv, table}, options, write, user, error);
}

static dt_view only_output(const dt_result *result)
{
    for (size_t i = 0; i < result->files.count; i++)
        if (strcmp(result->files.items[i].name, result->only_output) == 0)
            return result->files.items[i].view;
    return (dt_view){dt_render_csv, dt_result_table(result, result->only_output)};
}

bool dt_result_save(const dt_result *result, const char *path, const dt_options *options,
                    dt_error *error)
{
    options = dt_options_or_defaults(options);
    if (!path || !*path)
        return dt_fail(error, DT_ERROR_USAGE, "the path to save to is empty");
    if (!result->only_output)
        return dt_save_folder(result, path, options, error);
    return dt_save_file((dt_contents){result, only_output(result), options}, path, error);
}
