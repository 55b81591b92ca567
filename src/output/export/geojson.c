#include "analysis/export/pattern_map.h"
#include "output/export/files.h"
#include "output/json.h"

/* Six decimals are about 10 cm. */
static void put_position(dt_sink *sink, double lon, double lat)
{
    dt_put_char(sink, '[');
    dt_put_real(sink, round(lon * 1e6) / 1e6);
    dt_put_char(sink, ',');
    dt_put_real(sink, round(lat * 1e6) / 1e6);
    dt_put_char(sink, ']');
}

static bool crosses_antimeridian(dt_point from, dt_point to)
{
    return fabs(to.lon - from.lon) > 180;
}

/* Ends one line at the antimeridian and starts the next on its other side. */
static void put_cut(dt_sink *sink, dt_point from, dt_point to)
{
    double edge = from.lon > 0 ? 180 : -180;
    double width = to.lon + 2 * edge - from.lon;
    double lat = from.lat + (width == 0 ? 0 : (to.lat - from.lat) * (edge - from.lon) / width);
    put_position(sink, edge, lat);
    dt_put(sink, "],[");
    put_position(sink, -edge, lat);
    dt_put_char(sink, ',');
}

static void put_geometry(dt_sink *sink, dt_path path)
{
    if (path.count < 2) {
        dt_put(sink, "null");
        return;
    }
    bool is_cut = false;
    for (size_t i = 1; i < path.count; i++)
        is_cut |= crosses_antimeridian(path.points[i - 1], path.points[i]);
    dt_put(sink, is_cut ? "{\"type\":\"MultiLineString\",\"coordinates\":[["
                        : "{\"type\":\"LineString\",\"coordinates\":[");
    for (size_t i = 0; i < path.count; i++) {
        dt_put(sink, i > 0 ? "," : "");
        if (i > 0 && crosses_antimeridian(path.points[i - 1], path.points[i]))
            put_cut(sink, path.points[i - 1], path.points[i]);
        put_position(sink, path.points[i].lon, path.points[i].lat);
    }
    dt_put(sink, is_cut ? "]]}" : "]}");
}

static void put_text(dt_sink *sink, const char *name, dt_str text)
{
    dt_put_format(sink, ",\"%s\":", name);
    if (text.length > 0)
        dt_put_json_string(sink, text);
    else
        dt_put(sink, "null");
}

static void put_properties(dt_sink *sink, const dt_pattern_map *map, uint32_t pattern)
{
    const dt_feed *feed = map->feed;
    const uint32_t *stops = dt_pattern_stops(&feed->patterns, pattern);
    uint32_t stop_count = feed->patterns.list[pattern].stop_count;
    uint32_t route = dt_trip_route(feed, map->trip[pattern]);
    uint32_t shape = map->paths.shape[pattern];
    dt_put_format(sink, "{\"pattern\":\"%s\"", feed->patterns.list[pattern].key);
    put_text(sink, "route_id", dt_intern_get(&feed->routes.ids, route));
    put_text(sink, "route_name", dt_route_name(&feed->routes, route));
    put_text(sink, "first_stop_name", dt_stop_name(&feed->stops, stops[0]));
    put_text(sink, "last_stop_name", dt_stop_name(&feed->stops, stops[stop_count - 1]));
    put_text(sink, "shape_id",
             shape == DT_NONE ? dt_str_of("") : dt_intern_get(&feed->trips.shape_ids, shape));
    dt_put_format(sink, ",\"num_stops\":%u", stop_count);
    for (uint32_t daytype = map->range.first; daytype < map->range.end; daytype++)
        dt_put_format(sink, ",\"num_trips_dt%u\":%u", daytype,
                      dt_count_pattern_trips(&feed->schedules, pattern, daytype));
    dt_put_char(sink, '}');
}

bool dt_render_geojson(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error)
{
    (void)result;
    const dt_pattern_map *map = context;
    uint32_t count = map->feed->patterns.count;
    const char *separator = "\n";
    dt_put(sink, "{\"type\":\"FeatureCollection\",\"features\":[");
    for (uint32_t pattern = 0; pattern < count && !sink->failed; pattern++) {
        if (pattern % 256 == 0 && !dt_report_progress(options, "Writing", pattern, count, error))
            return false;
        if (map->trip[pattern] == DT_NONE)
            continue;
        dt_put_format(sink, "%s{\"type\":\"Feature\",\"properties\":", separator);
        put_properties(sink, map, pattern);
        dt_put(sink, ",\"geometry\":");
        put_geometry(sink, dt_pattern_path(&map->paths, pattern));
        dt_put_char(sink, '}');
        separator = ",\n";
    }
    dt_put(sink, "\n]}\n");
    return true;
}
