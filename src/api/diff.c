#include "output/text/diff.h"

#include "output/page/changes.h"

dt_result *dt_diff(const dt_feed *old_feed, const dt_feed *new_feed, const dt_options *options,
                   dt_error *error)
{
    dt_result *result = dt_result_new("diff", error);
    bool has_feeds = result && dt_result_use_feed(result, old_feed, error) &&
                     (new_feed == old_feed || dt_result_use_feed(result, new_feed, error));
    const dt_release_diff *diff =
        has_feeds ? dt_add_diff(result, old_feed, new_feed, dt_options_or_defaults(options), error)
                  : NULL;
    if (!diff || !dt_result_add_file(result, "index.html", dt_render_diff_page, diff, error)) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_diff, diff);
    return result;
}
