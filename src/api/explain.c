#include "output/text/explain.h"

#include "output/page/fragment.h"

dt_result *dt_explain(const dt_feed *feed, const char *a, const char *b, const dt_options *options,
                      dt_error *error)
{
    dt_result *result = dt_result_new("explain", error);
    const dt_explanation *explanation = NULL;
    if (result && dt_result_use_feed(result, feed, error))
        explanation =
            dt_add_explanation(result, feed, a, b, dt_options_or_defaults(options), error);
    if (!explanation) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_explain, explanation);
    dt_result_set_view(result, DT_FORMAT_HTML, dt_render_calendar_fragment, feed);
    return result;
}
