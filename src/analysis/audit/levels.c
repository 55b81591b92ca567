/* Dates with less service than their weekday usually has. A listed holiday needs no other excuse.
 */
#include "analysis/audit/checks.h"

#include "base/number_text.h"

static uint32_t usual_trips(const dt_auditor *audit, dt_day day)
{
    return dt_daytype_trips(audit->feed, audit->usual[dt_weekday(day)]);
}

static void add_unless_holidays(const dt_auditor *audit, dt_finding *finding, dt_slot slot)
{
    uint32_t lost = usual_trips(audit, slot.first) - dt_daytype_trips(audit->feed, slot.daytype);
    if (!audit->holidays->name_on) {
        dt_finding_add(finding, slot, lost);
        return;
    }
    for (dt_day day = slot.first; slot.date_count > 0; day += 7, slot.date_count--)
        if (!dt_is_holiday(audit->holidays, day))
            dt_finding_add(finding, (dt_slot){day, 1, slot.daytype}, lost);
}

static bool keep(const dt_auditor *audit, const dt_finding *finding)
{
    return finding->date_count == 0 || DT_PUSH(*audit->findings, *finding, audit->error);
}

static bool check_end(const dt_auditor *audit, dt_period end, const char *side, dt_day edge)
{
    dt_trip_totals trips = dt_total_trips(audit->feed, end, audit->usual);
    if (trips.running >= trips.usual)
        return true;
    dt_finding finding = dt_finding_of(DT_FINDING_INCOMPLETE);
    dt_slot slot;
    for (dt_slot_walk walk = dt_walk_slots(audit->feed, end); dt_next_slot(&walk, &slot);)
        if (dt_daytype_trips(audit->feed, slot.daytype) < usual_trips(audit, slot.first))
            add_unless_holidays(audit, &finding, slot);
    dt_say(&finding.message, "The feed is incomplete %s ", side);
    dt_say_date(&finding.message, edge, true);
    dt_say(&finding.message, ": ");
    dt_say_period(&finding.message, end, "to", true);
    unsigned percent = (unsigned)((200 * trips.running + trips.usual) / (2 * trips.usual));
    dt_say(&finding.message, " has %s%u%% of the usual trips.", percent ? "" : "under ",
           DT_MAX(percent, 1U));
    return keep(audit, &finding);
}

typedef struct {
    dt_finding run;    /* the dates lost since service last ran */
    dt_finding single; /* all dates that were lost alone */
} gaps;

static bool end_gap(const dt_auditor *audit, gaps *found)
{
    dt_finding *run = &found->run;
    if (run->date_count == 0)
        return true;
    bool ok = true;
    if (run->date_count == 1) {
        dt_finding_add(&found->single, (dt_slot){run->dates[0], 1, DT_NONE}, run->trips);
    } else {
        dt_say(&run->message, "No service from ");
        dt_say_period(&run->message, (dt_period){run->dates[0], run->last_date}, "to", true);
        if (run->date_count <= (uint32_t)(run->last_date - run->dates[0]))
            dt_say(&run->message, ", of which %s dates usually have it",
                   dt_count_text(run->date_count).text);
        dt_say(&run->message, ".");
        ok = keep(audit, run);
    }
    *run = dt_finding_of(DT_FINDING_GAP);
    return ok;
}

static bool has_service(const dt_feed *feed, dt_period period)
{
    return dt_feed_next_service_date(feed, period.first) <= period.last;
}

/* Within a long span with some service, the weekdays without it are gaps that recur every week. */
static bool check_span_for_gaps(const dt_auditor *audit, dt_period span, gaps *found)
{
    bool is_long = span.last - span.first >= 14;
    bool recurs = is_long && has_service(audit->feed, span);
    for (dt_day day = span.first; day <= (is_long ? span.first + 6 : span.last); day++) {
        dt_slot slot = {day, is_long ? (uint32_t)(span.last - day) / 7 + 1 : 1,
                        dt_feed_daytype_on(audit->feed, day)};
        if (slot.daytype == DT_NONE && usual_trips(audit, day) > 0)
            add_unless_holidays(audit, recurs ? &found->single : &found->run, slot);
        else if (slot.daytype != DT_NONE && !end_gap(audit, found))
            return false;
    }
    return true;
}

static bool check_gaps(const dt_auditor *audit)
{
    const dt_timeline *timeline = &audit->feed->timeline;
    gaps found = {dt_finding_of(DT_FINDING_GAP), dt_finding_of(DT_FINDING_GAP)};
    for (uint32_t i = 0; i < timeline->span_count; i++) {
        dt_period span = {DT_MAX(timeline->spans[i].first, audit->complete.first),
                          DT_MIN(timeline->spans[i].last, audit->complete.last)};
        if (!check_span_for_gaps(audit, span, &found))
            return false;
    }
    dt_say(&found.single.message, "No service on ");
    dt_finding_say_dates(&found.single);
    dt_say(&found.single.message, ".");
    return keep(audit, &found.single);
}

static void describe_thin_days(const dt_auditor *audit, dt_finding *finding)
{
    uint32_t trips = audit->feed->schedules.sizes[finding->daytype];
    finding->other_daytype = audit->usual[dt_weekday(finding->dates[0])];
    dt_finding_say_dates(finding);
    dt_say(&finding->message, " run%s ", finding->date_count == 1 ? "s" : "");
    dt_say_daytype(&finding->message, audit, finding->daytype);
    dt_say(&finding->message, ": ");
    dt_say_counted(&finding->message, trips, "trip");
    uint64_t lost = (finding->trips + finding->date_count / 2) / finding->date_count;
    dt_say(&finding->message, " instead of about %s.", dt_count_text(trips + (int64_t)lost).text);
}

/* `finding_of` has an index for each DayType. */
static bool collect_thin_days(const dt_auditor *audit, uint32_t *finding_of)
{
    dt_slot slot;
    for (dt_slot_walk walk = dt_walk_slots(audit->feed, audit->complete);
         dt_next_slot(&walk, &slot);) {
        uint64_t trips = dt_daytype_trips(audit->feed, slot.daytype);
        if (trips == 0 || 2 * trips >= usual_trips(audit, slot.first))
            continue;
        dt_finding *finding = dt_finding_at(audit->findings, &finding_of[slot.daytype],
                                            DT_FINDING_THIN_DAY, audit->error);
        if (!finding)
            return false;
        add_unless_holidays(audit, finding, slot);
        if (finding->date_count == 0) {
            audit->findings->count--;
            finding_of[slot.daytype] = DT_NONE;
        }
    }
    return true;
}

static bool check_thin_days(const dt_auditor *audit)
{
    uint32_t count = audit->feed->schedules.daytype_count;
    uint32_t *finding_of = dt_new_indexes(count, audit->error);
    if (!finding_of)
        return false;
    size_t first = audit->findings->count;
    bool ok = collect_thin_days(audit, finding_of);
    for (size_t i = first; ok && i < audit->findings->count; i++)
        describe_thin_days(audit, &audit->findings->items[i]);
    free(finding_of);
    return ok;
}

bool dt_check_service_levels(const dt_auditor *audit)
{
    dt_period complete = audit->complete;
    dt_period before = {audit->feed->first_date, complete.first - 1};
    dt_period after = {complete.last + 1, audit->feed->last_date};
    return check_end(audit, before, "before", complete.first) &&
           check_end(audit, after, "after", complete.last) && check_gaps(audit) &&
           check_thin_days(audit);
}
