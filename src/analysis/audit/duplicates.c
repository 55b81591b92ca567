/* Trips with the same stops and times as an earlier trip on the same date. */
#include "analysis/audit/checks.h"

static const dt_column duplicate_columns[] = {
    {"trip_id", DT_TYPE_TEXT},      {"other_trip_id", DT_TYPE_TEXT},
    {"route_id", DT_TYPE_TEXT},     {"route_name", DT_TYPE_TEXT},
    {"pattern", DT_TYPE_TEXT},      {"departure_time", DT_TYPE_TIME},
    {"arrival_time", DT_TYPE_TIME}, {"first_date", DT_TYPE_DATE},
    {"num_dates", DT_TYPE_INTEGER},
};

enum {
    TRIP_ID,
    OTHER_TRIP_ID,
    ROUTE_ID,
    ROUTE_NAME,
    PATTERN,
    DEPARTURE_TIME
};

typedef struct {
    const dt_feed *feed;
    dt_table *table;
    dt_slot *slots;       /* of the timeline */
    uint32_t *duplicates; /* in each slot */
    uint64_t *taken;      /* the slots in which the specification at hand already runs */
} duplicate_search;

static void list_slots(const dt_feed *feed, dt_slot *slots)
{
    for (uint32_t i = 0; i < feed->timeline.span_count; i++) {
        dt_span span = feed->timeline.spans[i];
        for (uint32_t offset = 0; offset < dt_span_slot_count(span); offset++)
            slots[span.first_slot + offset] =
                (dt_slot){span.first + (dt_day)offset, dt_span_slot_dates(span, offset),
                          feed->slot_daytype[span.first_slot + offset]};
    }
}

static bool add_row(const duplicate_search *search, uint32_t spec, uint32_t trip, uint32_t slot,
                    uint32_t date_count, dt_error *error)
{
    const dt_feed *feed = search->feed;
    const uint32_t *original = &feed->run_trips[feed->spec_runs[spec]];
    while (!dt_trip_runs_in_slot(feed, *original, slot))
        original++;
    const dt_spec *times = &feed->schedules.specs[spec];
    uint32_t route = dt_trip_route(feed, trip);
    dt_value row[] = {
        dt_text(dt_intern_get(&feed->trips.ids, trip)),
        dt_text(dt_intern_get(&feed->trips.ids, *original)),
        dt_text(dt_intern_get(&feed->routes.ids, route)),
        dt_text(dt_route_name(&feed->routes, route)),
        dt_word(feed->patterns.list[times->pattern].key),
        dt_integer(times->departure),
        dt_integer(times->arrival),
        dt_integer(search->slots[slot].first),
        dt_integer(date_count),
    };
    return dt_table_add_row(search->table, row, error);
}

static bool check_run(duplicate_search *search, uint32_t spec, uint32_t trip, dt_error *error)
{
    const dt_bit_matrix *services = &search->feed->service_slots;
    const uint64_t *runs = dt_bit_row(services, search->feed->trips.list.items[trip].service);
    uint32_t first_slot = DT_NONE;
    uint32_t date_count = 0;
    for (uint32_t word = 0; word < services->stride; word++) {
        for (uint64_t both = runs[word] & search->taken[word]; both;) {
            uint32_t slot = word * 64 + dt_bits_pop(&both);
            first_slot = DT_MIN(first_slot, slot);
            date_count += search->slots[slot].date_count;
            search->duplicates[slot]++;
        }
        search->taken[word] |= runs[word];
    }
    return date_count == 0 || add_row(search, spec, trip, first_slot, date_count, error);
}

static bool check_specs(duplicate_search *search, const dt_options *options, dt_error *error)
{
    const dt_feed *feed = search->feed;
    uint32_t count = feed->schedules.spec_count;
    for (uint32_t spec = 0; spec < count; spec++) {
        if (spec % 65536 == 0 &&
            !dt_report_progress(options, "Finding duplicates", spec, count, error))
            return false;
        if (feed->spec_runs[spec + 1] - feed->spec_runs[spec] < 2)
            continue;
        memset(search->taken, 0, feed->service_slots.stride * sizeof *search->taken);
        for (uint32_t run = feed->spec_runs[spec]; run < feed->spec_runs[spec + 1]; run++)
            if (!check_run(search, spec, feed->run_trips[run], error))
                return false;
    }
    return true;
}

static dt_finding finding_for(const duplicate_search *search)
{
    dt_finding finding = dt_finding_of(DT_FINDING_DUPLICATE_TRIPS);
    for (uint32_t slot = 0; slot < search->feed->timeline.slot_count; slot++)
        if (search->duplicates[slot] > 0)
            dt_finding_add(&finding, search->slots[slot], search->duplicates[slot]);
    uint64_t count = dt_table_row_count(search->table);
    const dt_value *row = dt_table_row(search->table, 0);
    dt_str trip = dt_str_of(row[TRIP_ID].text);
    dt_str other = dt_str_of(row[OTHER_TRIP_ID].text);
    dt_str route = dt_str_of(row[ROUTE_NAME].text);
    dt_say_counted(&finding.message, (int64_t)count, "trip");
    dt_say(&finding.message, " repeat%s the stops and times of another on the same date%s",
           count == 1 ? "s" : "", count == 1 ? ":" : ". For example,");
    dt_say(&finding.message, " %.*s repeats %.*s (route %.*s, %s).", DT_STR_ARGS(trip),
           DT_STR_ARGS(other), DT_STR_ARGS(route),
           dt_time_text((int32_t)row[DEPARTURE_TIME].integer).text);
    return finding;
}

bool dt_check_duplicates(const dt_auditor *audit, dt_result *result)
{
    const dt_feed *feed = audit->feed;
    dt_table *table = dt_result_add_table(result, "duplicate_trips", duplicate_columns,
                                          DT_COUNT(duplicate_columns), audit->error);
    if (!table || feed->duplicate_count == 0)
        return table != NULL;
    duplicate_search search = {feed, table,
                               DT_NEW(dt_slot, feed->timeline.slot_count, audit->error),
                               DT_NEW(uint32_t, feed->timeline.slot_count, audit->error),
                               DT_NEW(uint64_t, feed->service_slots.stride, audit->error)};
    bool ok = search.slots && search.duplicates && search.taken;
    if (ok) {
        list_slots(feed, search.slots);
        ok = check_specs(&search, audit->options, audit->error);
    }
    if (ok && dt_table_row_count(table) > 0)
        ok = DT_PUSH(*audit->findings, finding_for(&search), audit->error);
    free(search.slots);
    free(search.duplicates);
    free(search.taken);
    return ok;
}
