#ifndef DT_OUTPUT_TEXT_SURVEY_H
#define DT_OUTPUT_TEXT_SURVEY_H

#include "base/result.h"

/* `reused` points to the size_t of dt_add_survey(). */
bool dt_render_survey(const dt_result *result, const void *reused, const dt_options *options,
                      dt_sink *sink, dt_error *error);

#endif
