/* The view of `explain`. */
#ifndef DT_OUTPUT_TEXT_EXPLAIN_H
#define DT_OUTPUT_TEXT_EXPLAIN_H

#include "analysis/explain.h"

/* The context is a dt_explanation. */
bool dt_render_explain(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error);

#endif
