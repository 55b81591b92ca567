/* The view of `audit`. */
#ifndef DT_OUTPUT_TEXT_AUDIT_H
#define DT_OUTPUT_TEXT_AUDIT_H

#include "analysis/audit/audit.h"

/* The context is a dt_feed_audit. */
bool dt_render_audit(const dt_result *result, const void *context, const dt_options *options,
                     dt_sink *sink, dt_error *error);

#endif
