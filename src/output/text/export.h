/* The views of `export`, one for each format. */
#ifndef DT_OUTPUT_TEXT_EXPORT_H
#define DT_OUTPUT_TEXT_EXPORT_H

#include "base/result.h"

/* The context is a dt_gtfs_plan. */
bool dt_render_gtfs_export(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error);
/* These use no context. */
bool dt_render_network_export(const dt_result *result, const void *context,
                              const dt_options *options, dt_sink *sink, dt_error *error);
bool dt_render_geojson_export(const dt_result *result, const void *context,
                              const dt_options *options, dt_sink *sink, dt_error *error);

#endif
