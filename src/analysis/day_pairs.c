#include "analysis/day_pairs.h"

static dt_str key_of(const dt_daytype_pair *daytypes)
{
    return (dt_str){(const char *)daytypes, sizeof *daytypes};
}

bool dt_day_pairs_add(dt_day_pairs *pairs, dt_daytype_pair daytypes, dt_day day,
                      uint32_t date_count, dt_error *error)
{
    uint32_t place;
    dt_day_pair fresh = {.daytypes = daytypes, .first_date = day, .last_date = day};
    if (!dt_intern_add(&pairs->index, key_of(&daytypes), &place, error) ||
        (place == pairs->list.count && !DT_PUSH(pairs->list, fresh, error)))
        return false;
    dt_day_pair *pair = &pairs->list.items[place];
    pair->date_count += date_count;
    pair->last_date = DT_MAX(pair->last_date, day + 7 * (dt_day)(date_count - 1));
    pair->weekday_dates[dt_weekday(day)] += date_count;
    pair->weekdays |= dt_weekday_bit(day);
    return true;
}

/* The time before the timeline and the time after it are spans too. */
static dt_day end_of_span(const dt_feed *feed, dt_day day)
{
    const dt_span *spans = feed->timeline.spans;
    uint32_t span = dt_timeline_span(&feed->timeline, day);
    if (span != DT_NONE)
        return spans[span].last;
    return day < spans[0].first ? spans[0].first - 1 : DT_LAST_DAY;
}

bool dt_day_pairs_add_period(dt_day_pairs *pairs, const dt_feed *old_feed, const dt_feed *new_feed,
                             dt_period period, dt_error *error)
{
    for (dt_span span = {.first = period.first}; span.first <= period.last;
         span.first = span.last + 1) {
        span.last = DT_MIN(end_of_span(old_feed, span.first), end_of_span(new_feed, span.first));
        span.last = DT_MIN(span.last, period.last);
        for (uint32_t offset = 0; offset < dt_span_slot_count(span); offset++) {
            dt_day day = span.first + (dt_day)offset;
            dt_daytype_pair daytypes = {dt_feed_daytype_on(old_feed, day),
                                        dt_feed_daytype_on(new_feed, day)};
            if (!dt_day_pairs_add(pairs, daytypes, day, dt_span_slot_dates(span, offset), error))
                return false;
        }
    }
    return true;
}

uint32_t dt_day_pairs_find(const dt_day_pairs *pairs, dt_daytype_pair daytypes)
{
    return dt_intern_find(&pairs->index, key_of(&daytypes));
}

void dt_day_pairs_free(dt_day_pairs *pairs)
{
    free(pairs->list.items);
    dt_intern_free(&pairs->index);
    *pairs = (dt_day_pairs){0};
}
