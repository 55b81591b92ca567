#include "analysis/slots.h"

#include "analysis/ranking.h"

dt_slot_walk dt_walk_slots(const dt_feed *feed, dt_period period)
{
    uint32_t span = dt_timeline_span(&feed->timeline, period.first);
    return (dt_slot_walk){feed, period.last, span, period.first, period.first};
}

bool dt_next_slot(dt_slot_walk *walk, dt_slot *slot)
{
    if (walk->next > walk->last)
        return false;
    dt_span span = walk->feed->timeline.spans[walk->span];
    dt_day end = DT_MIN(span.last, walk->last);
    *slot = (dt_slot){walk->next, (uint32_t)(end - walk->next) / 7 + 1,
                      walk->feed->slot_daytype[dt_span_slot(span, walk->next)]};
    walk->next++;
    if (walk->next > end || walk->next == walk->start + 7) {
        walk->span++;
        walk->start = walk->next = end + 1;
    }
    return true;
}

/* `dates` is zeroed space for a count for each DayType. */
static uint32_t middling_daytype(const dt_feed *feed, dt_period period, int weekday,
                                 uint32_t deepest, const dt_ranked *by_trips, uint32_t *dates)
{
    uint32_t total = 0;
    dt_slot slot;
    for (dt_slot_walk walk = dt_walk_slots(feed, period); dt_next_slot(&walk, &slot);) {
        if (dt_weekday(slot.first) != weekday)
            continue;
        total += slot.date_count;
        if (slot.daytype != DT_NONE)
            dates[slot.daytype] += slot.date_count;
    }
    uint32_t depth = total > 0 ? DT_MIN((total - 1) / 2, deepest) : 0;
    uint32_t passed = 0;
    for (uint32_t i = 0; i < feed->schedules.daytype_count; i++) {
        passed += dates[by_trips[i].daytype];
        if (passed > depth)
            return by_trips[i].daytype;
    }
    return DT_NONE;
}

bool dt_middling_daytypes(const dt_feed *feed, dt_period period, uint32_t deepest,
                          uint32_t daytypes[static 7], dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    dt_ranked *by_trips = DT_NEW(dt_ranked, count, error);
    uint32_t *dates = by_trips ? DT_NEW(uint32_t, count, error) : NULL;
    if (!dates) {
        free(by_trips);
        return false;
    }
    for (uint32_t daytype = 0; daytype < count; daytype++)
        by_trips[daytype] = (dt_ranked){-(int64_t)feed->schedules.sizes[daytype], daytype};
    dt_sort_ranked(by_trips, count);
    for (int weekday = 0; weekday < 7; weekday++) {
        memset(dates, 0, count * sizeof *dates);
        daytypes[weekday] = middling_daytype(feed, period, weekday, deepest, by_trips, dates);
    }
    free(by_trips);
    free(dates);
    return true;
}

dt_trip_totals dt_total_trips(const dt_feed *feed, dt_period period, const uint32_t usual[static 7])
{
    dt_trip_totals totals = {0};
    dt_slot slot;
    for (dt_slot_walk walk = dt_walk_slots(feed, period); dt_next_slot(&walk, &slot);) {
        uint64_t dates = slot.date_count;
        totals.running += dates * dt_daytype_trips(feed, slot.daytype);
        totals.usual += dates * dt_daytype_trips(feed, usual[dt_weekday(slot.first)]);
    }
    return totals;
}
