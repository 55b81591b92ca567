/* The view of `demand`. */
#ifndef DT_OUTPUT_TEXT_DEMAND_H
#define DT_OUTPUT_TEXT_DEMAND_H

#include "analysis/demand/demand.h"
#include "analysis/phrase.h"

/* The file, and the dates that were used. */
dt_phrase dt_ridership_note(const dt_demand_study *study);
/* How much of the daily variation DayTypes explain, beside the days of the week. */
dt_phrase dt_explained_note(const dt_demand_study *study);

/* Fills `worst` with up to `most` of the largest mismatches; returns how many. DayTypes with few
 * dates are passed over where others have enough, as chance would put them first. */
size_t dt_worst_mismatches(const dt_demand_study *study, dt_breakdown breakdown,
                           const dt_share **worst, size_t most);

/* The context is a dt_demand_study. */
bool dt_render_demand(const dt_result *result, const void *context, const dt_options *options,
                      dt_sink *sink, dt_error *error);

#endif
