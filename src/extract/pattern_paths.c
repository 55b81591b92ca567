#include "extract/pattern_paths.h"

bool dt_feed_read_shapes(const dt_feed *feed, const bool *wanted, const dt_options *options,
                         dt_result *result, dt_shapes *shapes, dt_error *error)
{
    dt_options reading = *options;
    reading.encoding = feed->encoding;
    *shapes = (dt_shapes){0};
    dt_warnings *warnings = DT_NEW(dt_warnings, 1, error);
    bool ok = warnings &&
              dt_shapes_read(shapes, feed->source, &feed->trips.shape_ids, wanted, &reading,
                             warnings, error) &&
              (!options->strict || dt_warnings_refuse(warnings, error)) &&
              (!result || dt_result_add_warnings(result, feed->name, warnings, error));
    free(warnings);
    if (!ok)
        dt_shapes_free(shapes);
    return ok;
}

/* A shape and a pattern that some trips share. */
typedef struct {
    uint32_t pattern;
    uint32_t shape;
} pairing;

typedef struct {
    dt_intern pairings;
    dt_indexes trip_counts; /* for each pairing */
    bool *wanted_shapes;
} shape_use;

static bool count_trip(shape_use *use, pairing pair, dt_error *error)
{
    uint32_t index;
    if (!dt_intern_add(&use->pairings, (dt_str){(const char *)&pair, sizeof pair}, &index, error) ||
        (index == use->trip_counts.count && !DT_PUSH(use->trip_counts, 0, error)))
        return false;
    use->trip_counts.items[index]++;
    use->wanted_shapes[pair.shape] = true;
    return true;
}

static bool count_use(const dt_feed *feed, const bool *wanted, shape_use *use, dt_error *error)
{
    use->wanted_shapes = DT_NEW(bool, dt_intern_count(&feed->trips.shape_ids), error);
    if (!use->wanted_shapes)
        return false;
    for (size_t trip = 0; trip < feed->trips.list.count; trip++) {
        pairing pair = {feed->trip_pattern[trip], feed->trips.list.items[trip].shape};
        if (pair.pattern != DT_NONE && pair.shape != DT_NONE && (!wanted || wanted[pair.pattern]) &&
            !count_trip(use, pair, error))
            return false;
    }
    return true;
}

/* Settles ties by geometry, so that neither ids nor the order of rows play a part. */
static bool is_preferred(dt_path a, dt_path b)
{
    if (a.count != b.count)
        return a.count > b.count;
    for (size_t i = 0; i < a.count; i++) {
        if (a.points[i].lat != b.points[i].lat)
            return a.points[i].lat < b.points[i].lat;
        if (a.points[i].lon != b.points[i].lon)
            return a.points[i].lon < b.points[i].lon;
    }
    return false;
}

static bool choose_shapes(const dt_feed *feed, const shape_use *use, dt_pattern_paths *paths,
                          dt_error *error)
{
    paths->shape = dt_new_indexes(feed->patterns.count, error);
    uint32_t *most = paths->shape ? DT_NEW(uint32_t, feed->patterns.count, error) : NULL;
    if (!most)
        return false;
    for (uint32_t i = 0; i < use->trip_counts.count; i++) {
        pairing pair;
        memcpy(&pair, dt_intern_get(&use->pairings, i).data, sizeof pair);
        dt_path path = dt_shape_path(&paths->shapes, pair.shape);
        uint32_t trips = use->trip_counts.items[i];
        if (path.count < 2 || trips < most[pair.pattern] ||
            (trips == most[pair.pattern] &&
             !is_preferred(path, dt_pattern_path(paths, pair.pattern))))
            continue;
        most[pair.pattern] = trips;
        paths->shape[pair.pattern] = pair.shape;
    }
    free(most);
    return true;
}

static bool trace_stops(const dt_feed *feed, const bool *wanted, dt_shapes *lines, dt_error *error)
{
    const dt_patterns *patterns = &feed->patterns;
    size_t count = 0;
    for (uint32_t pattern = 0; pattern < patterns->count; pattern++)
        count += !wanted || wanted[pattern] ? patterns->list[pattern].stop_count : 0;
    lines->starts = DT_NEW(size_t, (size_t)patterns->count + 1, error);
    lines->points = lines->starts ? DT_NEW(dt_point, count, error) : NULL;
    if (!lines->points)
        return false;
    count = 0;
    for (uint32_t pattern = 0; pattern < patterns->count; pattern++) {
        uint32_t stop_count = !wanted || wanted[pattern] ? patterns->list[pattern].stop_count : 0;
        for (uint32_t i = 0; i < stop_count; i++) {
            dt_point point = dt_pattern_point(feed, pattern, i);
            if (dt_point_is_known(point))
                lines->points[count++] = point;
        }
        lines->starts[pattern + 1] = count;
    }
    return true;
}

bool dt_pattern_paths_read(const dt_feed *feed, const bool *wanted, const dt_options *options,
                           dt_result *result, dt_pattern_paths *paths, dt_error *error)
{
    *paths = (dt_pattern_paths){0};
    shape_use use = {0};
    bool ok =
        count_use(feed, wanted, &use, error) &&
        dt_feed_read_shapes(feed, use.wanted_shapes, options, result, &paths->shapes, error) &&
        choose_shapes(feed, &use, paths, error) && trace_stops(feed, wanted, &paths->stops, error);
    dt_intern_free(&use.pairings);
    free(use.trip_counts.items);
    free(use.wanted_shapes);
    if (!ok)
        dt_pattern_paths_free(paths);
    return ok;
}

void dt_pattern_paths_free(dt_pattern_paths *paths)
{
    dt_shapes_free(&paths->shapes);
    dt_shapes_free(&paths->stops);
    free(paths->shape);
    paths->shape = NULL;
}
