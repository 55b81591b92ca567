#include "analysis/pattern_changes.h"

#include "compare/reroutes.h"

/* For each pattern of each release, while the changes are sought. */
typedef struct {
    uint32_t *counterpart[DT_RELEASES]; /* in the other release, or DT_NONE */
    bool *is_open[DT_RELEASES];         /* runs, but corresponds to none that does */
} fates;

static bool runs(const dt_pattern_changes *changes, int release, uint32_t pattern)
{
    return dt_spec_count_of((dt_feed_pattern){changes->feeds[release], pattern}) > 0;
}

static bool start_fates(dt_pattern_changes *changes, int release, fates *found, dt_error *error)
{
    uint32_t count = changes->feeds[release]->patterns.count;
    changes->change_of[release] = dt_new_indexes(count, error);
    found->counterpart[release] = changes->change_of[release] ? dt_new_indexes(count, error) : NULL;
    found->is_open[release] = found->counterpart[release] ? DT_NEW(bool, count, error) : NULL;
    for (uint32_t pattern = 0; found->is_open[release] && pattern < count; pattern++)
        found->is_open[release][pattern] = runs(changes, release, pattern);
    return found->is_open[release] != NULL;
}

/* Orders the patterns that one corresponds to: an equal one, then by how far the stops lie. */
static double remoteness(dt_feed_pattern a, dt_feed_pattern b)
{
    if (dt_same_tokens(a, b))
        return -1;
    if (dt_stop_count_of(a) != dt_stop_count_of(b))
        return INFINITY;
    double metres = 0;
    for (uint32_t i = 0; i < dt_stop_count_of(a); i++)
        metres += fmax(dt_distance(dt_point_of(a, i), dt_point_of(b, i)), 0);
    return metres;
}

static void offer(const dt_pattern_changes *changes, fates *found, int release, uint32_t pattern,
                  uint32_t other)
{
    dt_feed_pattern own = {changes->feeds[release], pattern};
    const dt_feed *other_feed = changes->feeds[1 - release];
    uint32_t *best = &found->counterpart[release][pattern];
    if (*best == DT_NONE || remoteness(own, (dt_feed_pattern){other_feed, other}) <
                                remoteness(own, (dt_feed_pattern){other_feed, *best}))
        *best = other;
    found->is_open[release][pattern] = false;
}

static void follow_links(const dt_pattern_changes *changes, const dt_pattern_links *links,
                         fates *found)
{
    for (uint32_t old = 0; old < changes->feeds[DT_BEFORE]->patterns.count; old++) {
        for (uint32_t link = links->start[old]; link < links->start[old + 1]; link++) {
            uint32_t target = links->targets[link];
            if (!runs(changes, DT_BEFORE, old) || !runs(changes, DT_AFTER, target))
                continue;
            offer(changes, found, DT_BEFORE, old, target);
            offer(changes, found, DT_AFTER, target, old);
        }
    }
}

static dt_pattern_change change_of(const dt_pattern_changes *changes, const fates *found,
                                   int release, uint32_t pattern)
{
    dt_pattern_change change = {.kind = DT_PATTERN_MOVED};
    change.pattern[release] = pattern;
    change.pattern[1 - release] = found->counterpart[release][pattern];
    if (change.pattern[1 - release] == DT_NONE)
        change.kind = release == DT_BEFORE ? DT_PATTERN_REMOVED : DT_PATTERN_ADDED;
    else if (found->is_open[release][pattern])
        change.kind = DT_PATTERN_REROUTED;
    else if (dt_same_tokens(dt_changed_pattern(changes, change, DT_BEFORE),
                            dt_changed_pattern(changes, change, DT_AFTER)))
        change.kind = DT_PATTERN_SAME;
    return change;
}

static bool list_changes(dt_pattern_changes *changes, const fates *found, int release,
                         dt_error *error)
{
    for (uint32_t pattern = 0; pattern < changes->feeds[release]->patterns.count; pattern++) {
        if (!runs(changes, release, pattern) || changes->change_of[release][pattern] != DT_NONE)
            continue;
        dt_pattern_change change = change_of(changes, found, release, pattern);
        for (int each = DT_BEFORE; each < DT_RELEASES; each++)
            if (change.pattern[each] != DT_NONE &&
                changes->change_of[each][change.pattern[each]] == DT_NONE)
                changes->change_of[each][change.pattern[each]] = (uint32_t)changes->list.count;
        changes->counts[change.kind]++;
        if (!DT_PUSH(changes->list, change, error))
            return false;
    }
    return true;
}

bool dt_pattern_changes_find(dt_pattern_changes *changes, const dt_pattern_links *links,
                             const dt_options *options, dt_error *error)
{
    fates found = {0};
    bool ok = start_fates(changes, DT_BEFORE, &found, error) &&
              start_fates(changes, DT_AFTER, &found, error);
    if (ok)
        follow_links(changes, links, &found);
    ok = ok &&
         dt_find_reroutes((dt_open_patterns){changes->feeds[DT_BEFORE], found.is_open[DT_BEFORE]},
                          (dt_open_patterns){changes->feeds[DT_AFTER], found.is_open[DT_AFTER]},
                          changes->stop_tolerance, options, found.counterpart[DT_AFTER], error) &&
         list_changes(changes, &found, DT_AFTER, error) &&
         list_changes(changes, &found, DT_BEFORE, error);
    for (int release = DT_BEFORE; release < DT_RELEASES; release++) {
        free(found.counterpart[release]);
        free(found.is_open[release]);
    }
    return ok;
}

void dt_pattern_changes_free(dt_pattern_changes *changes)
{
    free(changes->list.items);
    free(changes->change_of[DT_BEFORE]);
    free(changes->change_of[DT_AFTER]);
    *changes = (dt_pattern_changes){0};
}

const char *dt_pattern_change_name(dt_pattern_change_kind kind)
{
    static const char *const names[] = {"same", "moved", "rerouted", "added", "removed"};
    return names[kind];
}

static size_t leading_digits(dt_str name)
{
    size_t count = 0;
    while (count < name.length && name.data[count] >= '0' && name.data[count] <= '9')
        count++;
    return count > 0 ? count : SIZE_MAX;
}

int dt_order_route_names(dt_str a, dt_str b)
{
    return leading_digits(a) != leading_digits(b) ? DT_ORDER(leading_digits(a), leading_digits(b))
                                                  : dt_str_compare(a, b);
}
