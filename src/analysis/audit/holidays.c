/* Listed holidays that run the same timetable as the working days around them. */
#include "analysis/audit/checks.h"

#include "compare/matching.h"
#include "compare/metrics.h"

enum {
    DAYS_AROUND = 21
};

/* Feeds whose every date differs a little still have an ordinary timetable. */
#define ALIKE_DISTANCE 0.02

typedef struct {
    const dt_auditor *audit;
    uint32_t *finding_of; /* for each name */
    uint32_t *shared;
    uint32_t shared_with; /* the DayType for which `shared` was counted */
} holiday_search;

static bool are_alike(holiday_search *search, uint32_t daytype, uint32_t other)
{
    const dt_schedules *schedules = &search->audit->feed->schedules;
    if (other == daytype || other == DT_NONE)
        return other == daytype;
    if (search->shared_with != daytype)
        dt_count_shared(schedules, search->shared_with = daytype, search->shared);
    return dt_schedule_distance(schedules->sizes[daytype], schedules->sizes[other],
                                search->shared[other]) <= ALIKE_DISTANCE;
}

typedef struct {
    unsigned all;
    unsigned alike;
} tally;

/* Counts the working days around `day` that are a multiple of `step` away. */
static tally working_days_around(holiday_search *search, dt_day day, uint32_t daytype, dt_day step)
{
    tally days = {0};
    for (dt_day near = day - DAYS_AROUND; near <= day + DAYS_AROUND; near += step) {
        uint32_t other = dt_feed_daytype_on(search->audit->feed, near);
        if (other == DT_NONE || dt_weekday(near) > DT_FRIDAY ||
            dt_is_holiday(search->audit->holidays, near))
            continue;
        days.all++;
        days.alike += are_alike(search, daytype, other);
    }
    return days;
}

/* Where Sundays run the same timetable, there is no other for a holiday to take. */
static bool runs_as_usual(holiday_search *search, dt_day day, uint32_t daytype)
{
    const dt_feed *feed = search->audit->feed;
    dt_day sunday = day + DT_SUNDAY - dt_weekday(day);
    if (dt_feed_daytype_on(feed, sunday) == daytype ||
        dt_feed_daytype_on(feed, sunday - 7) == daytype)
        return false;
    tally same_weekday = working_days_around(search, day, daytype, 7);
    if (same_weekday.alike >= 2 || 2 * same_weekday.alike > same_weekday.all)
        return true;
    tally any_weekday = working_days_around(search, day, daytype, 1);
    return 2 * any_weekday.alike > any_weekday.all;
}

static bool check_date(holiday_search *search, dt_day day)
{
    const dt_auditor *audit = search->audit;
    uint32_t daytype = dt_feed_daytype_on(audit->feed, day);
    if (daytype == DT_NONE || dt_weekday(day) > DT_FRIDAY || !runs_as_usual(search, day, daytype))
        return true;
    dt_finding *finding =
        dt_finding_at(audit->findings, &search->finding_of[dt_holiday_on(audit->holidays, day)],
                      DT_FINDING_HOLIDAY, audit->error);
    if (finding)
        dt_finding_add(finding, (dt_slot){day, 1, daytype}, audit->feed->schedules.sizes[daytype]);
    return finding != NULL;
}

static void describe(const dt_holidays *holidays, dt_finding *finding)
{
    dt_str name = dt_intern_get(&holidays->names, dt_holiday_on(holidays, finding->dates[0]));
    bool is_one = finding->date_count == 1;
    if (name.length > 0)
        dt_say(&finding->message, "%.*s (", DT_STR_ARGS(name));
    else
        dt_say(&finding->message, "The holiday%s on ", is_one ? "" : "s");
    dt_finding_say_dates(finding);
    dt_say(&finding->message, "%s run%s the ordinary weekday timetable", name.length ? ")" : "",
           is_one || name.length ? "s" : "");
    if (finding->daytype != DT_NONE)
        dt_say(&finding->message, ", DT%u", finding->daytype);
    dt_say(&finding->message, ".");
}

static bool check_dates(holiday_search *search)
{
    const dt_auditor *audit = search->audit;
    dt_period period = audit->holidays->period;
    size_t first = audit->findings->count;
    for (dt_day day = period.first; day <= period.last; day++) {
        if (dt_is_holiday(audit->holidays, day) && !check_date(search, day))
            return false;
        if (day % 4096 == 0 &&
            !dt_report_progress(audit->options, "Checking holidays", 0, 0, audit->error))
            return false;
    }
    for (size_t i = first; i < audit->findings->count; i++)
        describe(audit->holidays, &audit->findings->items[i]);
    return true;
}

bool dt_check_holidays(const dt_auditor *audit)
{
    uint32_t name_count = dt_intern_count(&audit->holidays->names);
    if (name_count == 0)
        return true;
    holiday_search search = {
        .audit = audit,
        .finding_of = dt_new_indexes(name_count, audit->error),
        .shared = DT_NEW(uint32_t, audit->feed->schedules.daytype_count, audit->error),
        .shared_with = DT_NONE,
    };
    bool ok = search.finding_of && search.shared && check_dates(&search);
    free(search.finding_of);
    free(search.shared);
    return ok;
}
