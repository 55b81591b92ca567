#include "output/text/explain_trips.h"

enum {
    MOST_TRIPS = 100,
    LEAST_NAME_WIDTH = 8,
    INNER_STOP_WIDTH = 30
};

dt_style dt_trip_change_style(dt_trip_change_kind kind)
{
    if (kind == DT_TRIP_REMOVED)
        return DT_STYLE_RED;
    return kind == DT_TRIP_ADDED ? DT_STYLE_GREEN : DT_STYLE_YELLOW;
}

/* Seconds are shown only where a trip has some. */
static void put_times(dt_sink *sink, const dt_spec *spec, bool has_seconds)
{
    dt_short_text from = dt_time_text(spec->departure);
    dt_short_text to = dt_time_text(spec->arrival);
    int cut = has_seconds ? 0 : 3;
    dt_put_format(sink, "%.*s-%.*s", (int)strlen(from.text) - cut, from.text,
                  (int)strlen(to.text) - cut, to.text);
}

static bool spec_has_seconds(const dt_spec *specs, uint32_t spec)
{
    return spec != DT_NONE && (specs[spec].departure % 60 != 0 || specs[spec].arrival % 60 != 0);
}

static void put_shift(dt_sink *sink, int32_t seconds)
{
    int32_t size = abs(seconds);
    if (size >= 60)
        dt_put_format(sink, "%d min ", size / 60);
    if (size % 60 != 0)
        dt_put_format(sink, "%d s ", size % 60);
    dt_put(sink, seconds > 0 ? "later" : "earlier");
}

static void put_shifts(dt_sink *sink, const dt_spec *before, const dt_spec *after)
{
    int32_t departure = after->departure - before->departure;
    int32_t arrival = after->arrival - before->arrival;
    if (departure == arrival) {
        put_shift(sink, departure);
        return;
    }
    if (departure != 0) {
        dt_put(sink, "leaves ");
        put_shift(sink, departure);
    }
    if (arrival != 0) {
        dt_put(sink, departure != 0 ? ", arrives " : "arrives ");
        put_shift(sink, arrival);
    }
}

/* For a trip that keeps its ends, which can differ only when all times count. */
static void put_largest_inner_shift(dt_sink *sink, const dt_feed *feed, const dt_spec *before,
                                    const dt_spec *after)
{
    uint32_t count = 0;
    const uint32_t *old_times = dt_intern_words(&feed->schedules.timings, before->timing, &count);
    const uint32_t *new_times = dt_intern_words(&feed->schedules.timings, after->timing, &count);
    int32_t largest = 0;
    uint32_t stop = 0;
    for (uint32_t i = 0; i < count; i++) {
        int32_t shift = (int32_t)new_times[i] - (int32_t)old_times[i];
        if (abs(shift) > abs(largest)) {
            largest = shift;
            stop = dt_pattern_stops(&feed->patterns, after->pattern)[1 + i / 2];
        }
    }
    put_shift(sink, largest);
    dt_put(sink, " at ");
    dt_put_cut(sink, dt_stop_name(&feed->stops, stop), INNER_STOP_WIDTH);
}

static void put_retiming(dt_sink *sink, const dt_feed *feed, dt_trip_change change,
                         bool has_seconds)
{
    const dt_spec *before = &feed->schedules.specs[change.old_spec];
    const dt_spec *after = &feed->schedules.specs[change.new_spec];
    if (before->departure == after->departure && before->arrival == after->arrival) {
        dt_put(sink, "  same ends, ");
        put_largest_inner_shift(sink, feed, before, after);
        return;
    }
    dt_put(sink, "  now ");
    put_times(sink, after, has_seconds);
    dt_put(sink, "  ");
    put_shifts(sink, before, after);
}

static void put_change(dt_sink *sink, const dt_feed *feed, dt_trip_change change,
                       const dt_options *options)
{
    const dt_spec *specs = feed->schedules.specs;
    bool has_seconds =
        spec_has_seconds(specs, change.old_spec) || spec_has_seconds(specs, change.new_spec);
    dt_put(sink, "    ");
    dt_put_style(sink, options, dt_trip_change_style(change.kind));
    dt_put_format(sink, "%-7s", dt_trip_change_name(change.kind));
    dt_put_style(sink, options, DT_STYLE_PLAIN);
    dt_put(sink, "  ");
    put_times(sink, &specs[change.kind == DT_TRIP_ADDED ? change.new_spec : change.old_spec],
              has_seconds);
    if (change.kind == DT_TRIP_SHIFTED)
        put_retiming(sink, feed, change, has_seconds);
    dt_put_char(sink, '\n');
}

/* "Route 1: Station to Harbour, 12 stops". Each name may use what those after it do not need. */
static void put_pattern(dt_sink *sink, dt_changed_trip trip, const dt_options *options)
{
    const size_t words_width = sizeof "  Route :  to , 100 stops";
    size_t room = DT_MAX((size_t)options->width, words_width + 3 * LEAST_NAME_WIDTH) - words_width;
    dt_str first = dt_stop_name(&trip.feed->stops, trip.first_stop);
    dt_str last = dt_stop_name(&trip.feed->stops, trip.last_stop);
    size_t last_width = dt_text_width(last);
    size_t stops_width = dt_text_width(first) + last_width;
    dt_put(sink, "  Route ");
    dt_put_style(sink, options, DT_STYLE_BOLD);
    room -= dt_put_cut(sink, dt_route_name(&trip.feed->routes, trip.route),
                       room - DT_MIN(stops_width, room * 2 / 3));
    dt_put_style(sink, options, DT_STYLE_PLAIN);
    dt_put(sink, ": ");
    room -= dt_put_cut(sink, first, room - DT_MIN(last_width, room / 2));
    dt_put(sink, " to ");
    dt_put_cut(sink, last, room);
    dt_put(sink, ", ");
    dt_put_counted(sink, trip.feed->patterns.list[trip.spec->pattern].stop_count, "stop");
    dt_put_char(sink, '\n');
}

static void put_route(dt_sink *sink, const dt_explanation *self, const dt_trip_change *changes,
                      uint32_t count, const dt_options *options)
{
    uint32_t pattern = DT_NONE;
    for (uint32_t i = 0; i < count; i++) {
        dt_changed_trip trip =
            dt_changed_trip_of(&self->changes, self->changes.sets.items, changes[i]);
        if (trip.spec->pattern != pattern)
            put_pattern(sink, trip, options);
        pattern = trip.spec->pattern;
        put_change(sink, trip.feed, changes[i], options);
    }
}

/* The most trips that each route may show. */
static uint32_t fair_share(const dt_explanation *self, size_t route_count)
{
    uint32_t share = MOST_TRIPS;
    for (;; share--) {
        size_t total = 0;
        for (size_t i = 0; i < route_count; i++)
            total += DT_MIN(self->routes.items[i].change_count, share);
        if (total <= MOST_TRIPS)
            return share;
    }
}

void dt_put_explained_trips(dt_sink *sink, const dt_explanation *explanation, size_t route_count,
                            const dt_options *options)
{
    const dt_change_set *set = explanation->changes.sets.items;
    const dt_trip_change *changes = set->list.items;
    uint32_t share = fair_share(explanation, route_count);
    size_t listed = 0;
    dt_put_char(sink, '\n');
    dt_put_heading(sink, options, "Trip by trip");
    for (size_t i = 0; i < route_count; i++) {
        uint32_t count = explanation->routes.items[i].change_count;
        put_route(sink, explanation, changes, DT_MIN(count, share), options);
        if (count > share)
            dt_put_format(sink, "    and %s more on this route\n",
                          dt_count_text(count - share).text);
        listed += DT_MIN(count, share);
        changes += count;
    }
    if (listed < set->list.count)
        dt_put_format(sink,
                      "\nThis lists %zu of %s changes; --out writes all to trip_changes.csv.\n",
                      listed, dt_count_text((int64_t)set->list.count).text);
}
