#include "analysis/pattern_changes.h"

#include "compare/stop_alignment.h"
#include "geo/track.h"

static const dt_column columns[] = {
    {"change", DT_TYPE_TEXT},
    {"route_id", DT_TYPE_TEXT},
    {"route_name", DT_TYPE_TEXT},
    {"first_stop_name", DT_TYPE_TEXT},
    {"last_stop_name", DT_TYPE_TEXT},
    {"old_pattern", DT_TYPE_TEXT},
    {"new_pattern", DT_TYPE_TEXT},
    {"old_num_stops", DT_TYPE_INTEGER},
    {"new_num_stops", DT_TYPE_INTEGER},
    {"num_stops_added", DT_TYPE_INTEGER},
    {"num_stops_dropped", DT_TYPE_INTEGER},
    {"stops_added", DT_TYPE_TEXT},
    {"stops_dropped", DT_TYPE_TEXT},
    {"max_move_metres", DT_TYPE_REAL},
    {"sspd_metres", DT_TYPE_REAL},
    {"old_route_id", DT_TYPE_TEXT},
    {"new_route_id", DT_TYPE_TEXT},
};

enum {
    CHANGE,
    ROUTE_ID,
    ROUTE_NAME,
    FIRST_STOP,
    LAST_STOP,
    KEYS,
    STOP_COUNTS = KEYS + DT_RELEASES,
    NUM_ADDED = STOP_COUNTS + DT_RELEASES,
    NUM_DROPPED,
    ADDED,
    DROPPED,
    MAX_MOVE,
    SSPD,
    ROUTE_IDS,
    COLUMN_COUNT = ROUTE_IDS + DT_RELEASES
};

typedef struct {
    const dt_pattern_changes *changes;
    dt_pattern_paths paths[DT_RELEASES];
    dt_stop_alignment alignment;
    dt_bytes lone_stops[DT_RELEASES]; /* the names of those without a partner */
} row_maker;

static dt_str stop_name_of(dt_feed_pattern of, uint32_t position)
{
    return dt_stop_name(&of.feed->stops,
                        dt_pattern_stops(&of.feed->patterns, of.pattern)[position]);
}

static bool name_stops(dt_bytes *names, dt_feed_pattern of, uint32_t first, uint32_t end,
                       dt_error *error)
{
    for (uint32_t position = first; position < end; position++) {
        dt_str name = stop_name_of(of, position);
        if ((names->count > 0 && !DT_PUSH(*names, '|', error)) ||
            !dt_bytes_append(names, name.data, name.length, error))
            return false;
    }
    return true;
}

static dt_value names_value(const dt_bytes *names)
{
    return names->count > 0 ? dt_text((dt_str){names->items, names->count}) : dt_word("");
}

static bool describe_stops(row_maker *maker, dt_feed_pattern before, dt_feed_pattern after,
                           dt_value *row, dt_error *error)
{
    dt_bytes *dropped = &maker->lone_stops[DT_BEFORE];
    dt_bytes *added = &maker->lone_stops[DT_AFTER];
    dropped->count = added->count = 0;
    double max_move = 0;
    uint32_t next = 0;
    bool ok =
        dt_align_stops(before, after, maker->changes->stop_tolerance, &maker->alignment, error);
    for (uint32_t i = 0; ok && i < dt_stop_count_of(before); i++) {
        uint32_t j = maker->alignment.partners.items[i];
        if (j == DT_NONE) {
            ok = name_stops(dropped, before, i, i + 1, error);
            continue;
        }
        ok = name_stops(added, after, next, j, error);
        max_move = fmax(max_move, dt_distance(dt_point_of(before, i), dt_point_of(after, j)));
        next = j + 1;
    }
    ok = ok && name_stops(added, after, next, dt_stop_count_of(after), error);
    row[NUM_ADDED] = dt_integer(dt_stop_count_of(after) - maker->alignment.shared);
    row[NUM_DROPPED] = dt_integer(dt_stop_count_of(before) - maker->alignment.shared);
    row[ADDED] = names_value(added);
    row[DROPPED] = names_value(dropped);
    row[MAX_MOVE] = dt_metres_value(max_move);
    return ok;
}

/* Path tolerance makes a pattern "moved" even though its stops differ. */
static bool has_other_stops(const dt_pattern_changes *changes, dt_pattern_change change)
{
    return change.kind == DT_PATTERN_REROUTED ||
           (change.kind == DT_PATTERN_MOVED &&
            !dt_stops_correspond(dt_changed_pattern(changes, change, DT_BEFORE),
                                 dt_changed_pattern(changes, change, DT_AFTER),
                                 changes->stop_tolerance));
}

static bool describe_pair(row_maker *maker, dt_pattern_change change, dt_value *row,
                          dt_error *error)
{
    dt_path_pair paths = dt_comparable_paths(&maker->paths[DT_BEFORE], change.pattern[DT_BEFORE],
                                             &maker->paths[DT_AFTER], change.pattern[DT_AFTER]);
    double sspd = NAN;
    if (paths.a.count > 0 && paths.b.count > 0 && has_other_stops(maker->changes, change) &&
        !dt_path_sspd(paths.a, paths.b, &sspd, error))
        return false;
    row[SSPD] = dt_metres_value(sspd);
    return describe_stops(maker, dt_changed_pattern(maker->changes, change, DT_BEFORE),
                          dt_changed_pattern(maker->changes, change, DT_AFTER), row, error);
}

static bool add_row(dt_table *table, row_maker *maker, dt_pattern_change change, dt_route_tag route,
                    dt_error *error)
{
    dt_feed_pattern latest = dt_latest_pattern(maker->changes, change);
    dt_value row[COLUMN_COUNT] = {dt_word(dt_pattern_change_name(change.kind)), dt_text(route.id),
                                  dt_text(route.name), dt_text(stop_name_of(latest, 0)),
                                  dt_text(stop_name_of(latest, dt_stop_count_of(latest) - 1))};
    for (int column = KEYS; column < COLUMN_COUNT; column++)
        row[column] = dt_null();
    for (int release = DT_BEFORE; release < DT_RELEASES; release++) {
        dt_feed_pattern of = dt_changed_pattern(maker->changes, change, release);
        if (of.pattern == DT_NONE)
            continue;
        row[KEYS + release] = dt_word(of.feed->patterns.list[of.pattern].key);
        row[STOP_COUNTS + release] = dt_integer(dt_stop_count_of(of));
        row[ROUTE_IDS + release] = dt_text(dt_intern_get(&of.feed->routes.ids, dt_route_of(of)));
    }
    return (change.kind >= DT_PATTERN_ADDED || describe_pair(maker, change, row, error)) &&
           dt_table_add_row(table, row, error);
}

static bool read_paths(row_maker *maker, int release, const dt_options *options, dt_result *result,
                       dt_error *error)
{
    const dt_pattern_changes *changes = maker->changes;
    bool *wanted = DT_NEW(bool, changes->feeds[release]->patterns.count, error);
    if (!wanted)
        return false;
    for (size_t i = 0; i < changes->list.count; i++)
        if (has_other_stops(changes, changes->list.items[i]))
            wanted[changes->list.items[i].pattern[release]] = true;
    /* With a path tolerance, the shapes have been read and warned about before. */
    bool ok = dt_pattern_paths_read(changes->feeds[release], wanted, options,
                                    options->path_tolerance == DT_UNSET ? result : NULL,
                                    &maker->paths[release], error);
    free(wanted);
    return ok;
}

typedef struct {
    dt_pattern_change change;
    dt_route_tag route;
    size_t place;
} listed_change;

/* What changed comes first, route by route. */
static int order_rows(const void *left, const void *right)
{
    const listed_change *a = left;
    const listed_change *b = right;
    if (a->change.kind != b->change.kind &&
        DT_MIN(a->change.kind, b->change.kind) < DT_PATTERN_REROUTED)
        return DT_ORDER(b->change.kind, a->change.kind);
    int by_name = dt_order_route_names(a->route.name, b->route.name);
    if (by_name != 0)
        return by_name;
    return a->change.kind != b->change.kind ? DT_ORDER(a->change.kind, b->change.kind)
                                            : DT_ORDER(a->place, b->place);
}

static listed_change *list_in_order(const dt_pattern_changes *changes,
                                    dt_route_tag *const tags[DT_RELEASES], dt_error *error)
{
    listed_change *rows = DT_NEW(listed_change, changes->list.count, error);
    if (!rows)
        return NULL;
    for (size_t i = 0; i < changes->list.count; i++) {
        dt_pattern_change change = changes->list.items[i];
        int release = change.kind == DT_PATTERN_REMOVED ? DT_BEFORE : DT_AFTER;
        uint32_t route = dt_route_of(dt_changed_pattern(changes, change, release));
        rows[i] = (listed_change){change, tags[release][route], i};
    }
    qsort(rows, changes->list.count, sizeof *rows, order_rows);
    return rows;
}

bool dt_add_pattern_changes_table(dt_result *result, const dt_pattern_changes *changes,
                                  dt_route_tag *const tags[DT_RELEASES], const dt_options *options,
                                  dt_error *error)
{
    row_maker maker = {.changes = changes};
    dt_table *table = dt_result_add_table(result, "pattern_changes", columns, COLUMN_COUNT, error);
    listed_change *rows = table ? list_in_order(changes, tags, error) : NULL;
    bool ok = rows && read_paths(&maker, DT_BEFORE, options, result, error) &&
              read_paths(&maker, DT_AFTER, options, result, error);
    for (size_t i = 0; ok && i < changes->list.count; i++)
        ok = (i % 256 != 0 ||
              dt_report_progress(options, "Describing patterns", i, changes->list.count, error)) &&
             add_row(table, &maker, rows[i].change, rows[i].route, error);
    for (int release = DT_BEFORE; release < DT_RELEASES; release++) {
        dt_pattern_paths_free(&maker.paths[release]);
        free(maker.lone_stops[release].items);
    }
    dt_stop_alignment_free(&maker.alignment);
    free(rows);
    return ok;
}
