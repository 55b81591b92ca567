#include "analysis/export/pattern_map.h"

static void free_map(void *object)
{
    dt_pattern_map *map = object;
    dt_pattern_paths_free(&map->paths);
    free(map->trip);
    free(map);
}

static uint32_t find_trip(const dt_pattern_map *map, uint32_t pattern)
{
    const dt_schedules *schedules = &map->feed->schedules;
    const uint32_t *start = &schedules->pattern_start[pattern];
    for (uint32_t daytype = map->range.first; daytype < map->range.end; daytype++)
        for (uint32_t spec = start[0]; spec < start[1]; spec++)
            if (dt_spec_runs_on(schedules, spec, daytype))
                return dt_spec_trip(map->feed, spec, daytype);
    return DT_NONE;
}

static bool add_facts(dt_result *result, const dt_pattern_map *map, dt_error *error)
{
    int64_t features = 0;
    int64_t on_shapes = 0;
    int64_t unplaced = 0;
    for (uint32_t pattern = 0; pattern < map->feed->patterns.count; pattern++) {
        if (map->trip[pattern] == DT_NONE)
            continue;
        features++;
        on_shapes += map->paths.shape[pattern] != DT_NONE;
        unplaced += dt_pattern_path(&map->paths, pattern).count < 2;
    }
    const dt_fact facts[] = {
        {"num_features", DT_TYPE_INTEGER, dt_integer(features)},
        {"num_features_on_shapes", DT_TYPE_INTEGER, dt_integer(on_shapes)},
        {"num_features_without_geometry", DT_TYPE_INTEGER, dt_integer(unplaced)}};
    return dt_result_add_facts(result, facts, DT_COUNT(facts), error);
}

const dt_pattern_map *dt_map_patterns(dt_result *result, const dt_feed *feed,
                                      const dt_options *options, dt_error *error)
{
    dt_pattern_map *map = DT_NEW(dt_pattern_map, 1, error);
    if (!map || !dt_result_keep(result, map, free_map, error))
        return NULL;
    map->feed = feed;
    map->trip = DT_NEW(uint32_t, feed->patterns.count, error);
    bool *wanted = DT_NEW(bool, feed->patterns.count, error);
    bool ok = map->trip && wanted && dt_choose_daytypes(result, feed, options, &map->range, error);
    for (uint32_t pattern = 0; ok && pattern < feed->patterns.count; pattern++) {
        map->trip[pattern] = find_trip(map, pattern);
        wanted[pattern] = map->trip[pattern] != DT_NONE;
    }
    ok = ok && dt_pattern_paths_read(feed, wanted, options, result, &map->paths, error) &&
         add_facts(result, map, error);
    free(wanted);
    return ok ? map : NULL;
}

uint32_t dt_count_pattern_trips(const dt_schedules *schedules, uint32_t pattern, uint32_t daytype)
{
    uint32_t count = 0;
    for (uint32_t spec = schedules->pattern_start[pattern];
         spec < schedules->pattern_start[pattern + 1]; spec++)
        count += dt_spec_runs_on(schedules, spec, daytype);
    return count;
}
