#include "output/text/audit.h"
#include "analysis/extraction.h"
#include "output/page/fragment.h"

static bool fill(dt_result *result, const dt_feed *feed, const dt_options *options, dt_error *error)
{
    if (!dt_result_use_feed(result, feed, error) || !dt_add_feed_facts(result, feed, error))
        return false;
    const dt_feed_audit *audit = dt_add_audit(result, feed, options, error);
    if (!audit)
        return false;
    dt_result_set_findings(result, audit->findings.count > 0);
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_audit, audit);
    dt_result_set_view(result, DT_FORMAT_HTML, dt_render_calendar_fragment, feed);
    return dt_result_add_fact(result, "num_findings", DT_TYPE_INTEGER,
                              dt_integer((int64_t)audit->findings.count), error);
}

dt_result *dt_audit(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    dt_result *result = dt_result_new("audit", error);
    if (result && fill(result, feed, dt_options_or_defaults(options), error))
        return result;
    dt_result_free(result);
    return NULL;
}
