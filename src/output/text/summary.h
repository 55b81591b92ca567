/* The view of `summary`. */
#ifndef DT_OUTPUT_TEXT_SUMMARY_H
#define DT_OUTPUT_TEXT_SUMMARY_H

#include "analysis/summary.h"

/* The context is a dt_feed_summary. */
bool dt_render_summary(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error);

#endif
