/* Views for DT_FORMAT_HTML: fragments without script, which take the notebook's own style. */
#ifndef DT_OUTPUT_PAGE_FRAGMENT_H
#define DT_OUTPUT_PAGE_FRAGMENT_H

#include "base/result.h"

/* The overview and the first rows of each table, for any result. `context` is not used. */
bool dt_render_tables_fragment(const dt_result *result, const void *context,
                               const dt_options *options, dt_sink *sink, dt_error *error);

/* The service calendar of the feed that is the `context`, then the same as above. */
bool dt_render_calendar_fragment(const dt_result *result, const void *context,
                                 const dt_options *options, dt_sink *sink, dt_error *error);

#endif
