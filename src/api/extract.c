#include "output/text/extract.h"

#include "analysis/extraction.h"
#include "output/page/fragment.h"

dt_result *dt_extract(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    dt_result *result = dt_result_new("extract", error);
    if (!result || !dt_result_use_feed(result, feed, error) ||
        !dt_add_extraction(result, feed, dt_options_or_defaults(options), error)) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_extract, feed);
    dt_result_set_view(result, DT_FORMAT_HTML, dt_render_calendar_fragment, feed);
    return result;
}
