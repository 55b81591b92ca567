/* The view of `consolidate`. */
#ifndef DT_OUTPUT_TEXT_CONSOLIDATE_H
#define DT_OUTPUT_TEXT_CONSOLIDATE_H

#include "analysis/consolidate.h"

/* The context is a dt_bases. */
bool dt_render_consolidate(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error);

#endif
