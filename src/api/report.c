#include "output/page/report.h"

#include "output/page/fragment.h"
#include "output/text/report.h"

static bool check_columns(const dt_options *options, dt_error *error)
{
    const char *const columns[][2] = {{"date", options->date_column},
                                      {"count", options->count_column},
                                      {"hour", options->hour_column},
                                      {"route", options->route_column}};
    for (size_t i = 0; !options->ridership && i < DT_COUNT(columns); i++)
        if (columns[i][1])
            return dt_fail(error, DT_ERROR_USAGE, "--%s-column has no effect without --ridership",
                           columns[i][0]);
    return true;
}

dt_result *dt_report(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    options = dt_options_or_defaults(options);
    dt_result *result = check_columns(options, error) ? dt_result_new("report", error) : NULL;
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
