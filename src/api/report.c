#include "output/page/report.h"

#include "output/page/fragment.h"
#include "output/text/report.h"

dt_result *dt_report(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    options = dt_options_or_defaults(options);
    dt_result *result = dt_result_new("report", error);
    const dt_report_content *content = result && dt_result_use_feed(result, feed, error)
                                           ? dt_add_report_content(result, feed, options, error)
                                           : NULL;
    if (!content || !dt_add_report_files(result, content, options, error)) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_report, content);
    dt_result_set_view(result, DT_FORMAT_HTML, dt_render_calendar_fragment, feed);
    return result;
}
