#ifndef DT_OUTPUT_TEXT_INSPECT_ROUTE_H
#define DT_OUTPUT_TEXT_INSPECT_ROUTE_H

#include "base/result.h"

/* `context` is a dt_inspection. */
bool dt_render_inspection(const dt_result *result, const void *context, const dt_options *options,
                          dt_sink *sink, dt_error *error);

#endif
