/* A week is full when it has three quarters of the trips of the fullest week, where no date counts
 * for more than the third busiest of its weekday, so that a festival does not set the standard.
 * The period runs from the first full week to the last. */
#include "analysis/complete_period.h"

#include "analysis/slots.h"

enum {
    PEAK_DATES_IGNORED = 2
};

typedef struct {
    const dt_feed *feed;
    uint32_t full_day[7];
    uint32_t lightest_day; /* of the weekdays with service */
    uint64_t full_week;
} standard;

static bool is_enough(uint64_t trips, uint64_t full)
{
    return 4 * trips >= 3 * full;
}

static uint32_t trips_on(const standard *full, dt_day day)
{
    return dt_daytype_trips(full->feed, dt_feed_daytype_on(full->feed, day));
}

static uint64_t week_trips(const standard *full, dt_day first)
{
    uint64_t trips = 0;
    for (dt_day day = first; day < first + 7; day++)
        trips += DT_MIN(trips_on(full, day), full->full_day[dt_weekday(day)]);
    return trips;
}

/* The start of the next week that may differ from this one. */
static dt_day next_week(const dt_feed *feed, dt_day first)
{
    dt_span span = feed->timeline.spans[dt_timeline_span(&feed->timeline, first)];
    return DT_MAX(first + 1, span.last - 6);
}

static bool find_standard(standard *full, dt_error *error)
{
    const dt_feed *feed = full->feed;
    dt_period all = {feed->first_date, feed->last_date};
    uint32_t daytypes[7];
    if (!dt_middling_daytypes(feed, all, PEAK_DATES_IGNORED, daytypes, error))
        return false;
    full->lightest_day = UINT32_MAX;
    for (size_t weekday = 0; weekday < 7; weekday++) {
        full->full_day[weekday] = dt_daytype_trips(feed, daytypes[weekday]);
        if (full->full_day[weekday] > 0)
            full->lightest_day = DT_MIN(full->lightest_day, full->full_day[weekday]);
    }
    for (dt_day day = all.first; day + 6 <= all.last; day = next_week(feed, day))
        full->full_week = DT_MAX(full->full_week, week_trips(full, day));
    return true;
}

static dt_period full_weeks(const standard *full)
{
    const dt_feed *feed = full->feed;
    dt_period period = {DT_LAST_DAY, DT_FIRST_DAY};
    for (dt_day day = feed->first_date; day + 6 <= feed->last_date; day = next_week(feed, day))
        if (is_enough(week_trips(full, day), full->full_week))
            period = (dt_period){DT_MIN(period.first, day), day + 6};
    return period;
}

/* Moves an end of the full weeks inwards to a date that is full itself. */
static dt_day full_date_from(const standard *full, dt_day end, dt_day inwards)
{
    for (dt_day day = end; day != end + 7 * inwards; day += inwards)
        if (trips_on(full, day) > 0 &&
            is_enough(trips_on(full, day), full->full_day[dt_weekday(day)]))
            return day;
    while (trips_on(full, end) == 0)
        end += inwards;
    return end;
}

/* Whether the dates at an end are just holidays: less than two weeks of them, each
 * with the trips of a light day or with none. */
static bool are_holidays(const standard *full, dt_period end)
{
    if (end.last - end.first >= 13)
        return false;
    for (dt_day day = end.first; day <= end.last; day++)
        if (trips_on(full, day) > 0 && !is_enough(trips_on(full, day), full->lightest_day))
            return false;
    return true;
}

/* A feed that hovers around three quarters would otherwise be cut at a chance week. */
static bool is_thin(const standard *full, dt_period end, const uint32_t usual[static 7])
{
    dt_trip_totals trips = dt_total_trips(full->feed, end, usual);
    return !is_enough(trips.running, trips.usual) && !are_holidays(full, end);
}

bool dt_find_complete_period(const dt_feed *feed, dt_period *period, dt_error *error)
{
    standard full = {.feed = feed};
    if (!find_standard(&full, error))
        return false;
    *period = (dt_period){feed->first_date, feed->last_date};
    if (full.full_week == 0)
        return true;
    dt_period weeks = full_weeks(&full);
    dt_period core = {full_date_from(&full, weeks.first, 1), full_date_from(&full, weeks.last, -1)};
    uint32_t usual[7];
    if (!dt_middling_daytypes(feed, core, UINT32_MAX, usual, error))
        return false;
    if (is_thin(&full, (dt_period){feed->first_date, core.first - 1}, usual))
        period->first = core.first;
    if (is_thin(&full, (dt_period){core.last + 1, feed->last_date}, usual))
        period->last = core.last;
    return true;
}
