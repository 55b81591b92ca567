#include "analysis/relatives.h"

#include "analysis/ranking.h"
#include "base/limits.h"
#include "compare/matching.h"
#include "compare/metrics.h"

/* How many DayTypes can be relatives when there are too many to compare them all. */
enum {
    SHORTLIST = 128
};

/* Candidates come in order of preference, so only a nearer one takes over. */
static void offer(const dt_schedules *schedules, uint32_t candidate, const uint32_t *shared,
                  dt_relative *relatives)
{
    for (uint32_t daytype = 0; daytype < schedules->daytype_count; daytype++) {
        double distance = dt_schedule_distance(schedules->sizes[daytype],
                                               schedules->sizes[candidate], shared[daytype]);
        if (daytype != candidate && distance < relatives[daytype].distance)
            relatives[daytype] = (dt_relative){candidate, shared[daytype], distance};
    }
}

static bool offer_all(const dt_schedules *schedules, const dt_ranked *ranked, uint32_t *shared,
                      const dt_options *options, dt_relative *relatives, dt_error *error)
{
    dt_match_matrix matrix;
    if (!dt_match_all(dt_within(schedules, NULL), 0, options, &matrix, error))
        return false;
    for (uint32_t i = 0; i < schedules->daytype_count; i++) {
        for (uint32_t daytype = 0; daytype < schedules->daytype_count; daytype++)
            shared[daytype] = dt_match_at(&matrix, ranked[i].daytype, daytype).matches;
        offer(schedules, ranked[i].daytype, shared, relatives);
    }
    dt_match_matrix_free(&matrix);
    return true;
}

static bool offer_shortlist(const dt_schedules *schedules, const dt_ranked *ranked,
                            uint32_t *shared, const dt_options *options, dt_relative *relatives,
                            dt_error *error)
{
    for (uint32_t i = 0; i < SHORTLIST; i++) {
        if (!dt_report_progress(options, "Finding relatives", i, SHORTLIST, error))
            return false;
        dt_count_shared(schedules, ranked[i].daytype, shared);
        offer(schedules, ranked[i].daytype, shared, relatives);
    }
    return true;
}

dt_relative *dt_nearest_relatives(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    dt_ranked *ranked = dt_rank_by_dates(feed, error);
    uint32_t *shared = ranked ? DT_NEW(uint32_t, count, error) : NULL;
    dt_relative *relatives = shared ? DT_NEW(dt_relative, count, error) : NULL;
    for (uint32_t daytype = 0; relatives && daytype < count; daytype++)
        relatives[daytype] = (dt_relative){.daytype = DT_NONE, .distance = 1};
    bool ok = relatives && (count <= DT_MAX_COMPARED_DAYTYPES ? offer_all : offer_shortlist)(
                               &feed->schedules, ranked, shared, options, relatives, error);
    free(ranked);
    free(shared);
    if (ok)
        return relatives;
    free(relatives);
    return NULL;
}
