#include "output/text/consolidate.h"

#include "output/page/fragment.h"

dt_result *dt_consolidate(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    dt_result *result = dt_result_new("consolidate", error);
    const dt_bases *bases = NULL;
    if (result && dt_result_use_feed(result, feed, error))
        bases = dt_add_bases(result, feed, dt_options_or_defaults(options), error);
    if (!bases) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_consolidate, bases);
    dt_result_set_view(result, DT_FORMAT_HTML, dt_render_calendar_fragment, feed);
    return result;
}
