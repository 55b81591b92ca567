/* What `report` prints: a few lines on what its files hold. */
#ifndef DT_OUTPUT_TEXT_REPORT_H
#define DT_OUTPUT_TEXT_REPORT_H

#include "base/result.h"

/* The context is a dt_report_content. */
bool dt_render_report(const dt_result *result, const void *context, const dt_options *options,
                      dt_sink *sink, dt_error *error);

#endif
