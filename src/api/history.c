#include "output/text/history.h"

#include "output/page/changes.h"

dt_result *dt_history(const char *const *paths, size_t count, const dt_options *options,
                      dt_error *error)
{
    if (count == 0) {
        dt_error_set(error, DT_ERROR_USAGE, "history needs at least one feed");
        return NULL;
    }
    const dt_release_history *history;
    dt_result *result =
        dt_follow_releases(paths, count, dt_options_or_defaults(options), &history, error);
    if (!result ||
        !dt_result_add_file(result, "index.html", dt_render_history_page, history, error)) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_history, history);
    return result;
}
