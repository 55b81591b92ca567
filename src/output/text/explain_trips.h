/* The part of the view of `explain` that goes trip by trip. */
#ifndef DT_OUTPUT_TEXT_EXPLAIN_TRIPS_H
#define DT_OUTPUT_TEXT_EXPLAIN_TRIPS_H

#include "analysis/explain.h"
#include "output/terminal.h"

dt_style dt_trip_change_style(dt_trip_change_kind kind);

/* For the first `route_count` routes. A long list is cut evenly, and says so. */
void dt_put_explained_trips(dt_sink *sink, const dt_explanation *explanation, size_t route_count,
                            const dt_options *options);

#endif
