/* A lineage is one timetable as it changes from release to release. It has at most one DayType in
 * each. */
#include "analysis/history.h"

static void inherit(dt_followed_daytype *daytype, uint32_t lineage, dt_lineage_link link,
                    bool *is_taken)
{
    if (daytype->lineage != DT_NONE || is_taken[lineage])
        return;
    daytype->lineage = lineage;
    daytype->link = link;
    is_taken[lineage] = true;
}

static void link_by_fingerprint(const dt_release_history *history, dt_release *release,
                                bool *is_taken)
{
    for (uint32_t i = 0; i < release->daytype_count; i++) {
        dt_followed_daytype *daytype = &release->daytypes[i];
        uint32_t seen =
            dt_intern_find(&history->fingerprints, dt_str_of(daytype->fingerprint.text));
        if (seen != DT_NONE)
            inherit(daytype, history->fingerprint_lineages.items[seen], DT_LINK_FINGERPRINT,
                    is_taken);
    }
}

static void find_nearest(const dt_release_diff *diff, dt_release *release)
{
    for (uint32_t i = 0; i < release->daytype_count; i++) {
        dt_followed_daytype *daytype = &release->daytypes[i];
        uint32_t nearest = dt_diff_nearest(diff, DT_AFTER, i);
        daytype->overlap = dt_similarity_at(diff->similarity, diff->level, nearest, i);
        daytype->nearest = daytype->overlap.matches > 0 ? nearest : DT_NONE;
    }
}

static void link_if_mutual(const dt_release_diff *diff, dt_release *release, uint32_t index,
                           bool *is_taken)
{
    dt_followed_daytype *daytype = &release->daytypes[index];
    if (daytype->nearest != DT_NONE && dt_diff_nearest(diff, DT_BEFORE, daytype->nearest) == index)
        inherit(daytype, release[-1].daytypes[daytype->nearest].lineage, DT_LINK_NEAREST, is_taken);
}

/* Typical days choose first, or a single date that happens to lie a little nearer would take the
 * lineage of all the Sundays. */
static void link_by_distance(const dt_release_diff *diff, dt_release *release, bool *is_taken)
{
    const dt_day_pairs *typical = &diff->typical_pairs;
    find_nearest(diff, release);
    for (size_t i = 0; i < typical->list.count; i++) {
        const dt_day_pair *pair = &typical->list.items[i];
        if (pair->overlap.matches > 0 &&
            release->daytypes[pair->daytypes.b].nearest == pair->daytypes.a)
            link_if_mutual(diff, release, pair->daytypes.b, is_taken);
    }
    for (size_t i = 0; i < typical->list.count; i++) {
        const dt_day_pair *pair = &typical->list.items[i];
        if (pair->overlap.matches > 0)
            inherit(&release->daytypes[pair->daytypes.b],
                    release[-1].daytypes[pair->daytypes.a].lineage, DT_LINK_TYPICAL_DAY, is_taken);
    }
    for (uint32_t i = 0; i < release->daytype_count; i++)
        link_if_mutual(diff, release, i, is_taken);
}

static bool remember(dt_release_history *history, const dt_followed_daytype *daytype,
                     dt_error *error)
{
    dt_indexes *lineages = &history->fingerprint_lineages;
    uint32_t seen;
    if (!dt_intern_add(&history->fingerprints, dt_str_of(daytype->fingerprint.text), &seen,
                       error) ||
        (seen == lineages->count && !DT_PUSH(*lineages, 0, error)))
        return false;
    lineages->items[seen] = daytype->lineage;
    return true;
}

bool dt_follow_daytypes(dt_release_history *history, const dt_release_diff *diff, dt_error *error)
{
    dt_release *release = &history->releases[history->release_count - 1];
    bool *is_taken = DT_NEW(bool, history->lineage_count, error);
    if (!is_taken)
        return false;
    link_by_fingerprint(history, release, is_taken);
    if (diff)
        link_by_distance(diff, release, is_taken);
    free(is_taken);
    for (uint32_t i = 0; i < release->daytype_count; i++) {
        if (release->daytypes[i].lineage == DT_NONE)
            release->daytypes[i].lineage = history->lineage_count++;
        if (!remember(history, &release->daytypes[i], error))
            return false;
    }
    return true;
}
