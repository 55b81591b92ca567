#include "analysis/change_map.h"

#include "analysis/phrase.h"
#include "geo/track.h"

#define DETAIL_METRES 8.0
/* Two courses closer than this are taken for one street. */
#define STREET_METRES 50.0

typedef struct {
    dt_pattern_change change;
    uint32_t trips;
    uint32_t place;
} chosen_change;

typedef struct {
    const dt_pattern_changes *changes;
    chosen_change *chosen;
    size_t count;
    dt_pattern_paths paths[DT_RELEASES];
    dt_change_map *map;
} tracer;

static int order_chosen(const void *left, const void *right)
{
    const chosen_change *a = left;
    const chosen_change *b = right;
    bool a_is_kept = a->change.kind < DT_PATTERN_REROUTED;
    if (a_is_kept != (b->change.kind < DT_PATTERN_REROUTED))
        return a_is_kept ? 1 : -1;
    return a->trips != b->trips ? DT_ORDER(b->trips, a->trips) : DT_ORDER(a->place, b->place);
}

static bool choose(tracer *work, size_t most, dt_error *error)
{
    const dt_pattern_changes *changes = work->changes;
    work->chosen = DT_NEW(chosen_change, changes->list.count, error);
    if (!work->chosen)
        return false;
    for (uint32_t i = 0; i < changes->list.count; i++) {
        dt_pattern_change change = changes->list.items[i];
        work->chosen[i] =
            (chosen_change){change, dt_spec_count_of(dt_latest_pattern(changes, change)), i};
    }
    qsort(work->chosen, changes->list.count, sizeof *work->chosen, order_chosen);
    work->count = DT_MIN(most, changes->list.count);
    size_t changed = dt_changed_pattern_count(changes->counts);
    work->map->left_out = changed - DT_MIN(changed, most);
    return true;
}

/* A flaw in a shape that is only drawn is no reason to warn or to fail. */
static bool read_paths(tracer *work, int release, const dt_options *options, dt_error *error)
{
    const dt_feed *feed = work->changes->feeds[release];
    dt_options lenient = *options;
    lenient.strict = false;
    bool *wanted = DT_NEW(bool, feed->patterns.count, error);
    if (!wanted)
        return false;
    for (size_t i = 0; i < work->count; i++) {
        dt_pattern_change change = work->chosen[i].change;
        if (change.pattern[release] != DT_NONE &&
            (release == DT_AFTER || change.kind >= DT_PATTERN_REROUTED))
            wanted[change.pattern[release]] = true;
    }
    bool ok = dt_pattern_paths_read(feed, wanted, &lenient, NULL, &work->paths[release], error);
    free(wanted);
    return ok;
}

static bool add_line(tracer *work, dt_pattern_change change, dt_line_kind kind, dt_path path,
                     dt_error *error)
{
    dt_change_map *map = work->map;
    dt_feed_pattern latest = dt_latest_pattern(work->changes, change);
    dt_phrase caption = {0};
    dt_say(&caption, "%.*s: %s",
           DT_STR_ARGS(dt_route_name(&latest.feed->routes, dt_route_of(latest))),
           dt_pattern_change_name(change.kind));
    dt_change_line line = {.kind = kind, .first = map->points.count};
    if (!dt_intern_add(&map->captions, dt_str_of(caption.text), &line.caption, error) ||
        !dt_path_simplify(path, DETAIL_METRES, &map->points, error))
        return false;
    line.count = map->points.count - line.first;
    return line.count == 0 || DT_PUSH(map->lines, line, error);
}

/* Adds the stretches of `path` that leave `other`, each from where it leaves to where it is back.
 */
static bool add_stretches(tracer *work, dt_pattern_change change, dt_line_kind kind, dt_path path,
                          dt_path other, dt_error *error)
{
    dt_track track = {0};
    bool ok = dt_track_init(&track, other, error);
    size_t arc = 0;
    size_t first = 0;
    bool was_away = false;
    for (size_t i = 0; ok && i < path.count; i++) {
        bool is_away =
            dt_metres_to_track(&track, dt_vector_of(path.points[i]), &arc) > STREET_METRES;
        if (is_away ? i + 1 == path.count : was_away)
            ok = add_line(work, change, kind, (dt_path){path.points + first, i + 1 - first}, error);
        first = is_away ? first : i;
        was_away = is_away;
    }
    dt_track_free(&track);
    return ok;
}

static bool add_detours(tracer *work, dt_pattern_change change, dt_error *error)
{
    dt_path_pair paths = dt_comparable_paths(&work->paths[DT_BEFORE], change.pattern[DT_BEFORE],
                                             &work->paths[DT_AFTER], change.pattern[DT_AFTER]);
    return paths.a.count == 0 || paths.b.count == 0 ||
           (add_stretches(work, change, DT_LINE_LOST, paths.a, paths.b, error) &&
            add_stretches(work, change, DT_LINE_GAINED, paths.b, paths.a, error));
}

static bool add_change(tracer *work, dt_pattern_change change, dt_error *error)
{
    static const dt_line_kind line_kinds[DT_PATTERN_CHANGE_KINDS] = {
        DT_LINE_KEPT, DT_LINE_KEPT, DT_LINE_REROUTED, DT_LINE_GAINED, DT_LINE_LOST};
    int release = change.kind == DT_PATTERN_REMOVED ? DT_BEFORE : DT_AFTER;
    dt_path path = dt_pattern_path(&work->paths[release], change.pattern[release]);
    return add_line(work, change, line_kinds[change.kind], path, error) &&
           (change.kind != DT_PATTERN_REROUTED || add_detours(work, change, error));
}

bool dt_trace_changes(const dt_pattern_changes *changes, size_t most, const dt_options *options,
                      dt_change_map *map, dt_error *error)
{
    tracer work = {.changes = changes, .map = map};
    bool ok = choose(&work, most, error) && read_paths(&work, DT_BEFORE, options, error) &&
              read_paths(&work, DT_AFTER, options, error);
    for (size_t i = 0; ok && i < work.count; i++)
        ok = add_change(&work, work.chosen[i].change, error);
    dt_pattern_paths_free(&work.paths[DT_BEFORE]);
    dt_pattern_paths_free(&work.paths[DT_AFTER]);
    free(work.chosen);
    return ok;
}

void dt_change_map_free(dt_change_map *map)
{
    free(map->lines.items);
    free(map->points.items);
    dt_intern_free(&map->captions);
    *map = (dt_change_map){0};
}
