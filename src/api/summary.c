#include "output/text/summary.h"
#include "output/page/fragment.h"

dt_result *dt_summary(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    options = dt_options_or_defaults(options);
    dt_result *result = dt_result_new("summary", error);
    const dt_feed_summary *summary = result && dt_result_use_feed(result, feed, error)
                                         ? dt_add_summary(result, feed, options, error)
                                         : NULL;
    if (!summary) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_summary, summary);
    dt_result_set_view(result, DT_FORMAT_HTML, dt_render_calendar_fragment, feed);
    return result;
}
