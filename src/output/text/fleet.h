/* The view of `fleet`. */
#ifndef DT_OUTPUT_TEXT_FLEET_H
#define DT_OUTPUT_TEXT_FLEET_H

#include "analysis/fleet/fleet.h"
#include "analysis/phrase.h"

/* What the least fleet rests on, in a few sentences. */
dt_phrase dt_fleet_assumptions(const dt_fleet_needs *needs);
/* Empty unless the figures rest on implausible trips. */
dt_phrase dt_fleet_doubt(const dt_fleet_needs *needs);

/* The context is a dt_fleet_needs. */
bool dt_render_fleet(const dt_result *result, const void *context, const dt_options *options,
                     dt_sink *sink, dt_error *error);

#endif
