/* A diff in words and small tables. Its page shows the same ones. */
#ifndef DT_OUTPUT_TEXT_DIFF_H
#define DT_OUTPUT_TEXT_DIFF_H

#include "output/text/change_words.h"

/* `context` is a dt_release_diff. */
bool dt_render_diff(const dt_result *result, const void *context, const dt_options *options,
                    dt_sink *sink, dt_error *error);

/* Summed over the dates that change, or else over a typical week. */
typedef struct {
    double trips[DT_RELEASES];
    double hours[DT_RELEASES];
    double changed_share;
} dt_diff_totals;

dt_diff_totals dt_total_diff(const dt_release_diff *diff);
void dt_open_diff(const dt_release_diff *diff, dt_opening *opening);

/* The caller finishes these. The first has up to `most` of the pairs of DayTypes that differ. */
dt_grid dt_changed_dates_grid(const dt_release_diff *diff, size_t most);
dt_grid dt_changed_routes_grid(const dt_release_diff *diff, size_t most);
dt_grid dt_typical_days_grid(const dt_release_diff *diff);

#endif
