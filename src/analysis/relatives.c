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

static bool offer_all(const dt_feed *feed, const dt_options *options, dt_relative *relatives,
                      dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    uint32_t candidates = count <= DT_MAX_COMPARED_DAYTYPES ? count : SHORTLIST;
    dt_ranked *ranked = dt_rank_by_dates(feed, error);
    uint32_t *shared = ranked ? DT_NEW(uint32_t, count, error) : NULL;
    bool ok = shared != NULL;
    for (uint32_t i = 0; ok && i < candidates; i++) {
        dt_count_shared(&feed->schedules, ranked[i].daytype, shared);
        offer(&feed->schedules, ranked[i].daytype, shared, relatives);
        ok = dt_report_progress(options, "Finding relatives", i + 1, candidates, error);
    }
    free(ranked);
    free(shared);
    return ok;
}

dt_relative *dt_nearest_relatives(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    dt_relative *relatives = DT_NEW(dt_relative, feed->schedules.daytype_count, error);
    if (!relatives)
        return NULL;
    for (uint32_t daytype = 0; daytype < feed->schedules.daytype_count; daytype++)
        relatives[daytype] = (dt_relative){.daytype = DT_NONE, .distance = 1};
    if (offer_all(feed, options, relatives, error))
        return relatives;
    free(relatives);
    return NULL;
}
