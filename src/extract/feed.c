#include "extract/feed.h"

dt_feed *dt_feed_retain(const dt_feed *feed)
{
    /* The count of owners is the one part of a feed that changes. */
    union {
        const dt_feed *borrowed;
        dt_feed *owned;
    } same = {feed};
    atomic_fetch_add(&same.owned->owners, 1);
    return same.owned;
}

void dt_feed_free(dt_feed *feed)
{
    if (!feed || atomic_fetch_sub(&feed->owners, 1) > 1)
        return;
    dt_source_free(feed->source);
    dt_agency_reader.clear(&feed->agencies);
    dt_routes_reader.clear(&feed->routes);
    dt_stops_reader.clear(&feed->stops);
    dt_trips_reader.clear(&feed->trips);
    dt_patterns_free(&feed->patterns);
    dt_schedules_free(&feed->schedules);
    dt_bit_matrix_free(&feed->service_slots);
    void *arrays[] = {feed->name,         feed->path,      feed->encoding,  feed->route_of_id,
                      feed->trip_pattern, feed->spec_runs, feed->run_trips, feed->timeline.spans,
                      feed->slot_daytype, feed->daytypes};
    for (size_t i = 0; i < DT_COUNT(arrays); i++)
        free(arrays[i]);
    free(feed);
}

static void release_feed(void *feed)
{
    dt_feed_free(feed);
}

bool dt_result_use_feed(dt_result *result, const dt_feed *feed, dt_error *error)
{
    return dt_result_keep(result, dt_feed_retain(feed), release_feed, error) &&
           dt_result_add_warnings(result, feed->name, &feed->warnings, error) &&
           (!feed->path || dt_result_add_input(result, feed->path, error));
}

uint32_t dt_feed_daytype_on(const dt_feed *feed, dt_day day)
{
    uint32_t slot = dt_timeline_slot(&feed->timeline, day);
    return slot == DT_NONE ? DT_NONE : feed->slot_daytype[slot];
}

dt_day dt_feed_next_service_date(const dt_feed *feed, dt_day day)
{
    day = DT_MAX(day, feed->first_date);
    for (uint32_t at = dt_timeline_span(&feed->timeline, day); at < feed->timeline.span_count;
         at++) {
        dt_span span = feed->timeline.spans[at];
        dt_day first = DT_MAX(day, span.first);
        for (dt_day date = first; date <= span.last && date < first + 7; date++)
            if (feed->slot_daytype[dt_span_slot(span, date)] != DT_NONE)
                return date;
    }
    return DT_LAST_DAY + 1;
}

uint32_t dt_spec_trip(const dt_feed *feed, uint32_t spec, uint32_t daytype)
{
    uint32_t run = feed->spec_runs[spec];
    while (run + 1 < feed->spec_runs[spec + 1] &&
           !dt_trip_runs_in_slot(feed, feed->run_trips[run], feed->daytypes[daytype].first_slot))
        run++;
    return feed->run_trips[run];
}
