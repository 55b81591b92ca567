#include "analysis/extraction.h"
#include "analysis/service_dates.h"
#include "output/page/fragment.h"
#include "output/text/extract.h"

dt_result *dt_calendar(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    dt_result *result = dt_result_new("calendar", error);
    if (!result || !dt_result_use_feed(result, feed, error) ||
        !dt_add_feed_facts(result, feed, error) ||
        !dt_add_calendar_table(result, feed, dt_options_or_defaults(options), error)) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_calendar, NULL);
    dt_result_set_view(result, DT_FORMAT_HTML, dt_render_calendar_fragment, feed);
    dt_result_save_only(result, "calendar");
    return result;
}
