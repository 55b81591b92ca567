/* Dates whose timetable runs on no other date. */
#include "analysis/audit/checks.h"

#include "analysis/relatives.h"
#include "analysis/resemblance.h"

/* Some feeds, of railways above all, differ a little on nearly every date. Past this many such
 * dates, they are one finding. */
enum {
    MOST_SLIGHT_ONE_OFFS = 5
};
#define SLIGHT_DISTANCE 0.2
#define FAR_DISTANCE 0.5

static bool is_one_off(const dt_auditor *audit, uint32_t daytype)
{
    const dt_feed *feed = audit->feed;
    dt_day day = feed->daytypes[daytype].first_date;
    bool weekday_recurs = day - 7 >= feed->first_date || day + 7 <= feed->last_date;
    return feed->daytypes[daytype].date_count == 1 && weekday_recurs &&
           day >= audit->complete.first && day <= audit->complete.last &&
           !dt_is_holiday(audit->holidays, day);
}

static dt_finding finding_for(const dt_auditor *audit, uint32_t daytype, dt_relative relative)
{
    const dt_feed *feed = audit->feed;
    dt_finding finding = dt_finding_of(DT_FINDING_ONE_OFF);
    uint32_t trips = feed->schedules.sizes[daytype];
    dt_finding_add(&finding, (dt_slot){feed->daytypes[daytype].first_date, 1, daytype}, trips);
    dt_finding_say_dates(&finding);
    dt_say(&finding.message, " alone runs DT%u", daytype);
    if (relative.distance > FAR_DISTANCE) {
        dt_say(&finding.message, ", which is unlike any other timetable.");
        return finding;
    }
    uint32_t added = trips - relative.matches;
    uint32_t removed = feed->schedules.sizes[relative.daytype] - relative.matches;
    finding.trips = (uint64_t)added + removed;
    finding.other_daytype = relative.daytype;
    dt_say(&finding.message, ", which is ");
    dt_say_daytype(&finding.message, audit, relative.daytype);
    dt_say_difference(&finding.message, added, removed);
    dt_say(&finding.message, ".");
    return finding;
}

static bool add_findings(const dt_auditor *audit, const bool *chosen, const dt_relative *relatives)
{
    uint32_t count = audit->feed->schedules.daytype_count;
    uint32_t slight = 0;
    for (uint32_t daytype = 0; daytype < count; daytype++)
        slight += chosen[daytype] && relatives[daytype].distance <= SLIGHT_DISTANCE;
    dt_finding pool = dt_finding_of(DT_FINDING_ONE_OFF);
    for (uint32_t daytype = 0; daytype < count; daytype++) {
        if (!chosen[daytype])
            continue;
        dt_finding finding = finding_for(audit, daytype, relatives[daytype]);
        if (slight > MOST_SLIGHT_ONE_OFFS && relatives[daytype].distance <= SLIGHT_DISTANCE)
            dt_finding_add(&pool, (dt_slot){finding.dates[0], 1, daytype}, finding.trips);
        else if (!DT_PUSH(*audit->findings, finding, audit->error))
            return false;
    }
    dt_finding_say_dates(&pool);
    dt_say(&pool.message, " each run a timetable of their own, within 20%% of another.");
    return pool.date_count == 0 || DT_PUSH(*audit->findings, pool, audit->error);
}

/* Returns whether there are any. */
static bool choose(const dt_auditor *audit, bool *chosen)
{
    uint32_t count = audit->feed->schedules.daytype_count;
    for (uint32_t daytype = 0; daytype < count; daytype++)
        chosen[daytype] = is_one_off(audit, daytype);
    for (size_t i = 0; i < audit->findings->count; i++)
        if (audit->findings->items[i].daytype != DT_NONE)
            chosen[audit->findings->items[i].daytype] = false;
    return memchr(chosen, true, count) != NULL;
}

bool dt_check_one_offs(const dt_auditor *audit)
{
    bool *chosen = DT_NEW(bool, audit->feed->schedules.daytype_count, audit->error);
    bool ok = chosen != NULL;
    if (ok && choose(audit, chosen)) {
        dt_relative *relatives = dt_nearest_relatives(audit->feed, audit->options, audit->error);
        ok = relatives && add_findings(audit, chosen, relatives);
        free(relatives);
    }
    free(chosen);
    return ok;
}
