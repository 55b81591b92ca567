/* The week repeats within a span of the timeline, so all work is done span by span and a calendar
 * that ends in 9999 costs no more than a short one. */
#include "analysis/export/services.h"

static bool has_weekday(dt_weekdays weekdays, dt_day day)
{
    return weekdays & dt_weekday_bit(day);
}

/* The DayType's dates that the weekdays cover in a span, less the other dates that they cover. */
static int64_t rows_saved(const dt_feed *feed, uint32_t daytype, dt_weekdays weekdays, dt_span span)
{
    int64_t saved = 0;
    for (uint32_t offset = 0; offset < dt_span_slot_count(span); offset++) {
        if (!has_weekday(weekdays, span.first + (dt_day)offset))
            continue;
        int64_t dates = dt_span_slot_dates(span, offset);
        saved += feed->slot_daytype[span.first_slot + offset] == daytype ? dates : -dates;
    }
    return saved;
}

/* Takes the run of spans that saves the most with these weekdays, if it beats `best`. */
static void try_weekdays(const dt_feed *feed, dt_weekdays weekdays, dt_weekly_rule *best)
{
    const dt_daytype *daytype = &feed->daytypes[best->daytype];
    uint32_t last = dt_timeline_span(&feed->timeline, daytype->last_date);
    int64_t saved = 0;
    dt_day start = 0;
    for (uint32_t i = dt_timeline_span(&feed->timeline, daytype->first_date); i <= last; i++) {
        dt_span span = feed->timeline.spans[i];
        start = saved > 0 ? start : span.first;
        saved = DT_MAX(saved, 0) + rows_saved(feed, best->daytype, weekdays, span);
        /* A rule is a row itself, so it must save two. */
        if (saved > 1 && daytype->date_count - saved < best->exception_count)
            *best = (dt_weekly_rule){best->daytype, weekdays, start, span.last,
                                     (uint32_t)(daytype->date_count - saved)};
    }
}

dt_weekly_rule dt_fit_weekly_rule(const dt_feed *feed, uint32_t daytype)
{
    dt_weekdays used = 0;
    for (unsigned weekday = 0; weekday < 7; weekday++)
        used |= (unsigned)(feed->daytypes[daytype].weekday_dates[weekday] > 0) << weekday;
    dt_weekly_rule rule = {daytype, .exception_count = feed->daytypes[daytype].date_count};
    for (dt_weekdays weekdays = 1; weekdays <= used; weekdays++)
        if ((weekdays & used) == weekdays)
            try_weekdays(feed, weekdays, &rule);
    while (rule.weekdays && !has_weekday(rule.weekdays, rule.start))
        rule.start++;
    while (rule.weekdays && !has_weekday(rule.weekdays, rule.end))
        rule.end--;
    return rule;
}

static bool is_exception(const dt_feed *feed, const dt_weekly_rule *rule, dt_span span, dt_day day)
{
    bool by_rule = day >= rule->start && day <= rule->end && has_weekday(rule->weekdays, day);
    return by_rule != (feed->slot_daytype[dt_span_slot(span, day)] == rule->daytype);
}

dt_day dt_next_exception(const dt_feed *feed, const dt_weekly_rule *rule, dt_day day)
{
    const dt_timeline *timeline = &feed->timeline;
    dt_day last =
        DT_MAX(feed->daytypes[rule->daytype].last_date, rule->weekdays ? rule->end : DT_FIRST_DAY);
    day = DT_MAX(day, timeline->spans[0].first);
    for (uint32_t i = dt_timeline_span(timeline, day); day <= last; i++) {
        dt_span span = timeline->spans[i];
        for (dt_day week_end = DT_MIN(day + 6, span.last); day <= week_end; day++)
            if (is_exception(feed, rule, span, day))
                return day;
        day = span.last + 1;
    }
    return DT_LAST_DAY + 1;
}
