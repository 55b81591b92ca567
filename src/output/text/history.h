/* A history in words and small tables. Its page shows the same ones. */
#ifndef DT_OUTPUT_TEXT_HISTORY_H
#define DT_OUTPUT_TEXT_HISTORY_H

#include "analysis/history.h"
#include "output/text/change_words.h"

/* `context` is a dt_release_history. */
bool dt_render_history(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error);

typedef struct {
    double trips;
    double hours;
    double changed_share; /* from the release before */
} dt_typical_week;

dt_typical_week dt_week_of(const dt_release *release);
void dt_open_history(const dt_release_history *history, dt_opening *opening);

/* The caller finishes these. */
dt_grid dt_releases_grid(const dt_release_history *history);
dt_grid dt_service_grid(const dt_release_history *history);
dt_grid dt_steps_grid(const dt_release_history *history);

#endif
