#include "output/text/export.h"

#include "analysis/export/network.h"
#include "analysis/export/pattern_map.h"
#include "analysis/export/plan.h"
#include "analysis/extraction.h"
#include "output/export/files.h"

static bool export_gtfs(dt_result *result, const dt_feed *feed, const dt_options *options,
                        dt_error *error)
{
    const dt_gtfs_plan *plan = dt_plan_gtfs(result, feed, options, error);
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_gtfs_export, plan);
    dt_result_save_only(result, "gtfs.zip");
    return plan && dt_result_add_file(result, "gtfs.zip", dt_render_gtfs, plan, error);
}

static bool export_network(dt_result *result, const dt_feed *feed, const dt_options *options,
                           dt_error *error)
{
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_network_export, NULL);
    return dt_add_network(result, feed, options, error) &&
           dt_result_add_file(result, "network.graphml", dt_render_graphml, NULL, error);
}

static bool export_geojson(dt_result *result, const dt_feed *feed, const dt_options *options,
                           dt_error *error)
{
    const dt_pattern_map *map = dt_map_patterns(result, feed, options, error);
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_geojson_export, NULL);
    dt_result_save_only(result, "patterns.geojson");
    return map && dt_result_add_file(result, "patterns.geojson", dt_render_geojson, map, error);
}

static bool check_network_options(const dt_options *options, dt_error *error)
{
    const dt_options *usual = dt_options_or_defaults(NULL);
    bool has_radius = options->terminal_radius != usual->terminal_radius;
    if (options->export_as == DT_AS_NETWORK || (!has_radius && options->layover == usual->layover))
        return true;
    return dt_fail(error, DT_ERROR_USAGE, "--%s has no effect without --as network",
                   has_radius ? "terminal-radius" : "layover");
}

static bool fill(dt_result *result, const dt_feed *feed, const dt_options *options, dt_error *error)
{
    if (!check_network_options(options, error) || !dt_result_use_feed(result, feed, error) ||
        !dt_add_feed_facts(result, feed, error))
        return false;
    switch (options->export_as) {
    case DT_AS_GTFS:
        return export_gtfs(result, feed, options, error);
    case DT_AS_NETWORK:
        return export_network(result, feed, options, error);
    case DT_AS_GEOJSON:
        return export_geojson(result, feed, options, error);
    default:
        return dt_fail(error, DT_ERROR_USAGE, "say what to export: --as gtfs, network or geojson");
    }
}

dt_result *dt_export(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    dt_result *result = dt_result_new("export", error);
    if (result && fill(result, feed, dt_options_or_defaults(options), error))
        return result;
    dt_result_free(result);
    return NULL;
}
