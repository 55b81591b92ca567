/* The files that `export` writes. Each is a dt_render_fn. */
#ifndef DT_OUTPUT_EXPORT_FILES_H
#define DT_OUTPUT_EXPORT_FILES_H

#include "base/result.h"

/* A zip. The context is a dt_gtfs_plan. */
bool dt_render_gtfs(const dt_result *result, const void *context, const dt_options *options,
                    dt_sink *sink, dt_error *error);
/* The result's tables "nodes" and "arcs" as a directed graph. The context is not used. */
bool dt_render_graphml(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error);
/* A feature collection after RFC 7946. The context is a dt_pattern_map. */
bool dt_render_geojson(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error);

#endif
