#include "compare/trip_changes.h"

#include "compare/chosen_pairs.h"
#include "compare/equivalence.h"

static dt_sides sides_of(const dt_trip_changes *changes)
{
    return (dt_sides){&changes->old_feed->schedules, &changes->new_feed->schedules, changes->links};
}

bool dt_trip_changes_add_pair(dt_trip_changes *changes, uint32_t old_daytype, uint32_t new_daytype,
                              dt_error *error)
{
    dt_change_set set = {.old_daytype = old_daytype, .new_daytype = new_daytype};
    return DT_PUSH(changes->sets, set, error);
}

static bool add_change(dt_change_set *set, dt_trip_change change, dt_error *error)
{
    set->counts[change.kind]++;
    return DT_PUSH(set->list, change, error);
}

/* Adds what became of the old trip at position i, if anything. */
static bool add_fate(const dt_trip_changes *changes, const dt_matched_part *part, uint32_t i,
                     dt_error *error)
{
    dt_change_set *set = &changes->sets.items[part->pair];
    uint32_t old_spec = part->a.specs[i];
    if (part->partners[i] == DT_NONE)
        return add_change(set, (dt_trip_change){old_spec, DT_NONE, DT_TRIP_REMOVED}, error);
    dt_sides sides = sides_of(changes);
    uint32_t new_spec = part->b.specs[part->partners[i]];
    if (!dt_specs_are_equivalent(sides, 0, &sides.a->specs[old_spec], &sides.b->specs[new_spec]))
        return add_change(set, (dt_trip_change){old_spec, new_spec, DT_TRIP_SHIFTED}, error);
    return !changes->lists_moved || old_spec == new_spec ||
           add_change(set, (dt_trip_change){old_spec, new_spec, DT_TRIP_MOVED}, error);
}

static bool old_is_next(dt_sides sides, const dt_matched_part *part, uint32_t i, uint32_t j)
{
    if (i == part->a.count || j == part->b.count)
        return i < part->a.count;
    return sides.a->specs[part->a.specs[i]].departure <= sides.b->specs[part->b.specs[j]].departure;
}

static bool list_changes(void *context, const dt_matched_part *part, dt_error *error)
{
    const dt_trip_changes *changes = context;
    bool ok = true;
    for (uint32_t i = 0, j = 0; ok && (i < part->a.count || j < part->b.count);) {
        if (old_is_next(sides_of(changes), part, i, j)) {
            ok = add_fate(changes, part, i++, error);
        } else {
            dt_trip_change added = {DT_NONE, part->b.specs[j], DT_TRIP_ADDED};
            ok = part->is_taken[j++] || add_change(&changes->sets.items[part->pair], added, error);
        }
    }
    return ok;
}

bool dt_trip_changes_find(dt_trip_changes *changes, const dt_options *options, dt_error *error)
{
    size_t count = changes->sets.count;
    dt_change_set *sets = changes->sets.items;
    dt_daytype_pair *pairs = DT_NEW(dt_daytype_pair, count, error);
    dt_match_count *counts = DT_NEW(dt_match_count, count, error);
    bool ok = pairs && counts;
    for (size_t i = 0; ok && i < count; i++)
        pairs[i] = (dt_daytype_pair){sets[i].old_daytype, sets[i].new_daytype};
    dt_chosen_pairs chosen = {sides_of(changes), changes->epsilon, pairs, count,
                              list_changes,      changes,          false};
    ok = ok && dt_visit_chosen(&chosen, options, counts, error);
    for (size_t i = 0; ok && i < count; i++)
        sets[i].matched = counts[i];
    free(pairs);
    free(counts);
    return ok;
}

void dt_trip_changes_free(dt_trip_changes *changes)
{
    for (size_t i = 0; i < changes->sets.count; i++)
        free(changes->sets.items[i].list.items);
    free(changes->sets.items);
    changes->sets.items = NULL;
    changes->sets.count = changes->sets.capacity = 0;
}

const char *dt_trip_change_name(dt_trip_change_kind kind)
{
    static const char *const names[DT_TRIP_CHANGE_KINDS] = {"removed", "added", "shifted", "moved"};
    return names[kind];
}

dt_changed_trip dt_changed_trip_of(const dt_trip_changes *changes, const dt_change_set *set,
                                   dt_trip_change change)
{
    bool is_new = change.new_spec != DT_NONE;
    const dt_feed *feed = is_new ? changes->new_feed : changes->old_feed;
    uint32_t index = is_new ? change.new_spec : change.old_spec;
    const dt_spec *spec = &feed->schedules.specs[index];
    uint32_t trip = dt_spec_trip(feed, index, is_new ? set->new_daytype : set->old_daytype);
    const uint32_t *stops = dt_pattern_stops(&feed->patterns, spec->pattern);
    return (dt_changed_trip){.feed = feed,
                             .spec = spec,
                             .trip = trip,
                             .route = dt_trip_route(feed, trip),
                             .first_stop = stops[0],
                             .last_stop = stops[feed->patterns.list[spec->pattern].stop_count - 1]};
}
