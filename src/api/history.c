#include "output/text/history.h"

#include "analysis/history_list.h"
#include "output/page/changes.h"

static dt_result *follow(const char *const *paths, size_t count, const dt_options *options,
                         const dt_release_history **history, dt_error *error)
{
    dt_text_list releases = {0};
    dt_result *result = NULL;
    if (dt_list_releases(paths, count, options, &releases, error))
        result = dt_follow_releases((const char *const *)releases.items, releases.count, options,
                                    history, error);
    for (size_t i = 0; i < releases.count; i++)
        free(releases.items[i]);
    free(releases.items);
    return result;
}

dt_result *dt_history(const char *const *paths, size_t count, const dt_options *options,
                      dt_error *error)
{
    if (count == 0) {
        dt_error_set(error, DT_ERROR_USAGE, "history needs at least one feed");
        return NULL;
    }
    const dt_release_history *history = NULL;
    dt_result *result = follow(paths, count, dt_options_or_defaults(options), &history, error);
    if (!result ||
        !dt_result_add_file(result, "index.html", dt_render_history_page, history, error)) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_history, history);
    return result;
}
