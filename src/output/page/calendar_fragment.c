#include "output/figure/service_calendar.h"
#include "output/page/fragment.h"

bool dt_render_calendar_fragment(const dt_result *result, const void *context,
                                 const dt_options *options, dt_sink *sink, dt_error *error)
{
    const dt_feed *feed = context;
    dt_label *labels = dt_labels(feed, error);
    bool ok = labels && dt_draw_service_calendar(sink, DT_IN_NOTEBOOK, feed, labels, error) &&
              dt_render_tables_fragment(result, NULL, options, sink, error);
    free(labels);
    return ok;
}
