/* Each service becomes a set of the timeline's slots, never a list of dates. */
#include "base/limits.h"
#include "extract/extraction.h"

static const dt_warning_kind reversed = {"reversed_dates", "row",
                                         "with an end_date before the start_date, giving no date"};
static const dt_warning_kind conflict = {"added_and_removed", "service",
                                         "with a date both added and removed; removal wins"};
static const dt_warning_kind repeated = {"repeated_exception", "row",
                                         "with the service, date and type of an earlier one"};
static const dt_warning_kind unknown = {
    "unknown_service", "trip", "with a service in neither calendar table, so running on no date"};

static const dt_warning_kind nameless = {"blank_service", NULL,
                                         "rows with an empty service_id belong to no trip"};

typedef struct {
    dt_extraction *work;
    bool day_first;
    bool *is_listed; /* for each service that trips use */
} calendars;

static bool settle_order(calendars *dates)
{
    const dt_tables *tables = &dates->work->tables;
    dt_date_clues clues = tables->calendar.clues;
    dt_date_clues_merge(&clues, &tables->exceptions.clues);
    if (dt_date_order(&clues, &dates->day_first, dates->work->error))
        return true;
    dt_error_prefix(dates->work->error, "%s: ",
                    tables->calendar.clues.ambiguous[0] ? "calendar.txt" : "calendar_dates.txt");
    return false;
}

/* Cuts a range to the dates that are kept. Returns whether any is left. */
static bool clip(const dt_options *options, dt_day *first, dt_day *last)
{
    *first = DT_MAX(*first, options->start_date);
    *last = DT_MIN(*last, options->end_date);
    return *first <= *last;
}

typedef DT_ARRAY(dt_day) day_list;

static bool add_edges(dt_extraction *work, day_list *edges, dt_day first, dt_day last)
{
    work->calendar_first = DT_MIN(work->calendar_first, first);
    work->calendar_last = DT_MAX(work->calendar_last, last);
    if (!clip(work->options, &first, &last))
        return true;
    /* Most rows have the range of the row before. */
    if (edges->count > 0 && edges->items[edges->count - 2] == first &&
        edges->items[edges->count - 1] == last + 1)
        return true;
    return DT_PUSH(*edges, first, work->error) && DT_PUSH(*edges, last + 1, work->error);
}

static bool build_timeline(calendars *dates)
{
    dt_extraction *work = dates->work;
    dt_calendar_rows *calendar = &work->tables.calendar;
    const dt_exceptions *exceptions = &work->tables.exceptions;
    day_list edges = {0};
    bool ok = true;
    work->calendar_first = DT_LAST_DAY;
    work->calendar_last = DT_FIRST_DAY;
    for (size_t i = 0; ok && i < calendar->list.count; i++) {
        dt_calendar_row *row = &calendar->list.items[i];
        row->start = dt_settle_date(row->start, dates->day_first);
        row->end = dt_settle_date(row->end, dates->day_first);
        if (row->end < row->start)
            dt_warn(&work->feed->warnings, &reversed, "calendar.txt",
                    dt_intern_get(&calendar->service_ids, row->service));
        else if (row->weekdays != 0)
            ok = add_edges(work, &edges, row->start, row->end);
    }
    for (uint32_t i = 0; ok && i < dt_intern_count(&exceptions->dates); i++) {
        dt_day day = dt_settle_date(dt_exception_date(exceptions, i), dates->day_first);
        ok = add_edges(work, &edges, day, day);
    }
    ok = ok && dt_timeline_build(&work->feed->timeline, edges.items, edges.count, work->error);
    free(edges.items);
    return ok;
}

/* The index among the services that trips use, or DT_NONE. */
static uint32_t used_service(calendars *dates, const dt_intern *ids, uint32_t index)
{
    uint32_t service =
        dt_intern_find(&dates->work->feed->trips.service_ids, dt_intern_get(ids, index));
    if (service != DT_NONE)
        dates->is_listed[service] = true;
    return service;
}

static void add_weekly(uint64_t *slots, const dt_bit_matrix *weekday_slots, uint32_t weekdays,
                       size_t first, size_t last)
{
    for (size_t word = first / 64; word <= last / 64; word++) {
        uint64_t bits = 0;
        for (unsigned weekday = 0; weekday < 7; weekday++)
            bits |= weekdays >> weekday & 1 ? dt_bit_row(weekday_slots, weekday)[word] : 0;
        if (word == first / 64)
            bits &= UINT64_MAX << first % 64;
        if (word == last / 64)
            bits &= UINT64_MAX >> (63 - last % 64);
        slots[word] |= bits;
    }
}

static bool apply_calendar(calendars *dates)
{
    dt_feed *feed = dates->work->feed;
    const dt_timeline *timeline = &feed->timeline;
    const dt_calendar_rows *calendar = &dates->work->tables.calendar;
    dt_bit_matrix weekday_slots;
    if (!dt_bit_matrix_init(&weekday_slots, 7, timeline->slot_count, dates->work->error))
        return false;
    for (const dt_span *span = timeline->spans; span < timeline->spans + timeline->span_count;
         span++)
        for (uint32_t i = 0; i < dt_span_slot_count(*span); i++)
            dt_bits_add(dt_bit_row(&weekday_slots, (size_t)dt_weekday(span->first + (dt_day)i)),
                        span->first_slot + i);
    for (size_t i = 0; i < calendar->list.count; i++) {
        dt_calendar_row row = calendar->list.items[i];
        uint32_t service = used_service(dates, &calendar->service_ids, row.service);
        if (service == DT_NONE || row.weekdays == 0 ||
            !clip(dates->work->options, &row.start, &row.end))
            continue;
        dt_span last = timeline->spans[dt_timeline_span(timeline, row.end)];
        add_weekly(dt_bit_row(&feed->service_slots, service), &weekday_slots, row.weekdays,
                   dt_timeline_slot(timeline, row.start),
                   last.first_slot + dt_span_slot_count(last) - 1);
    }
    dt_bit_matrix_free(&weekday_slots);
    return true;
}

/* Sets the bits that `bit_of` gives for a run's rows. Returns how many were set already. */
static uint32_t mark_run(uint64_t *marks, const uint32_t *rows, uint32_t count,
                         const uint32_t *bit_of)
{
    uint32_t repeats = 0;
    size_t at = 0;
    uint64_t word = marks[0];
    for (uint32_t i = 0; i < count; i++) {
        uint32_t bit = bit_of[rows[i]];
        if (bit == DT_NONE)
            continue;
        /* Dates come in order, so the word stays in a register for many rows. */
        if (bit / 64 != at) {
            marks[at] = word;
            at = bit / 64;
            word = marks[at];
        }
        repeats += (uint32_t)(word >> bit % 64 & 1);
        word |= UINT64_C(1) << bit % 64;
    }
    marks[at] = word;
    return repeats;
}

/* Row 2s of `marks` gets the slots that service s adds, and row 2s + 1 those that it removes. */
static void mark_exceptions(calendars *dates, const uint32_t *bit_of, dt_bit_matrix *marks)
{
    const dt_exceptions *exceptions = &dates->work->tables.exceptions;
    const uint32_t *rows = exceptions->rows.items;
    for (size_t i = 0; i < exceptions->runs.count; i++) {
        dt_exception_run run = exceptions->runs.items[i];
        uint32_t service = used_service(dates, &exceptions->service_ids, run.service);
        uint32_t repeats = 0;
        if (service != DT_NONE && marks->stride > 0)
            repeats = mark_run(dt_bit_row(marks, 2 * (size_t)service), rows, run.count, bit_of);
        for (; repeats > 0; repeats--)
            dt_warn(&dates->work->feed->warnings, &repeated, "calendar_dates.txt",
                    dt_intern_get(&exceptions->service_ids, run.service));
        rows += run.count;
    }
}

static void apply_marks(dt_feed *feed, const dt_bit_matrix *marks)
{
    for (uint32_t service = 0; service < feed->service_slots.rows; service++) {
        uint64_t *slots = dt_bit_row(&feed->service_slots, service);
        const uint64_t *added = dt_bit_row(marks, 2 * (size_t)service);
        const uint64_t *removed = added + marks->stride;
        uint64_t both = 0;
        for (size_t word = 0; word < marks->stride; word++) {
            slots[word] = (slots[word] | added[word]) & ~removed[word];
            both |= added[word] & removed[word];
        }
        if (both)
            dt_warn(&feed->warnings, &conflict, "calendar_dates.txt",
                    dt_intern_get(&feed->trips.service_ids, service));
    }
}

static bool apply_exceptions(calendars *dates)
{
    dt_feed *feed = dates->work->feed;
    const dt_exceptions *exceptions = &dates->work->tables.exceptions;
    uint32_t date_count = dt_intern_count(&exceptions->dates);
    dt_bit_matrix marks = {0};
    uint32_t *bit_of = DT_NEW(uint32_t, 2 * (size_t)date_count, dates->work->error);
    bool ok = bit_of && dt_bit_matrix_init(&marks, 2 * feed->service_slots.rows,
                                           feed->timeline.slot_count, dates->work->error);
    if (ok) {
        for (size_t i = 0; i < date_count; i++) {
            uint32_t slot = dt_timeline_slot(
                &feed->timeline,
                dt_settle_date(dt_exception_date(exceptions, (uint32_t)i), dates->day_first));
            bit_of[2 * i] = slot;
            bit_of[2 * i + 1] = slot == DT_NONE ? slot : slot + 64 * (uint32_t)marks.stride;
        }
        mark_exceptions(dates, bit_of, &marks);
        apply_marks(feed, &marks);
    }
    free(bit_of);
    dt_bit_matrix_free(&marks);
    return ok;
}

static bool fail_without_dates(const dt_extraction *work, bool any_listed)
{
    const dt_trips *trips = &work->feed->trips;
    if (!any_listed)
        return dt_fail(
            work->error, DT_ERROR_INPUT,
            "no trip runs on any date: their service_ids, such as '%.*s', are in neither "
            "calendar.txt nor calendar_dates.txt",
            DT_STR_ARGS(dt_intern_get(&trips->service_ids, trips->list.items[0].service)));
    dt_period covered = work->feed->covered;
    if (dt_dates_are_filtered(work->options) && covered.first <= covered.last)
        return dt_fail(
            work->error, DT_ERROR_INPUT,
            "no trip runs on the dates asked for, though the feed covers %s to %s of them",
            dt_date_text(covered.first).text, dt_date_text(covered.last).text);
    if (dt_dates_are_filtered(work->options) && work->calendar_first <= work->calendar_last)
        return dt_fail(work->error, DT_ERROR_INPUT,
                       "no trip runs on the dates asked for; they lie outside the feed's service, "
                       "whose calendar covers %s to %s",
                       dt_date_text(work->calendar_first).text,
                       dt_date_text(work->calendar_last).text);
    return dt_fail(work->error, DT_ERROR_INPUT,
                   "no trip runs on any date: the calendar gives their services none");
}

static bool check_trips(calendars *dates)
{
    dt_extraction *work = dates->work;
    dt_feed *feed = work->feed;
    for (size_t service = 0; service < feed->service_slots.rows; service++)
        work->service_runs[service] =
            dt_bits_any(dt_bit_row(&feed->service_slots, service), feed->service_slots.stride);
    bool any_listed = false;
    bool any_runs = false;
    for (size_t i = 0; i < feed->trips.list.count; i++) {
        dt_trip_row trip = feed->trips.list.items[i];
        if (!work->route_kept[trip.route])
            continue;
        any_listed |= dates->is_listed[trip.service];
        any_runs |= work->service_runs[trip.service];
        if (!dates->is_listed[trip.service])
            dt_warn(&feed->warnings, &unknown, "trips.txt",
                    dt_intern_get(&feed->trips.service_ids, trip.service));
    }
    return any_runs || fail_without_dates(work, any_listed);
}

static void warn_of_blank_ids(dt_feed *feed, const dt_intern *ids, const char *table)
{
    dt_str blank = dt_str_of("");
    if (dt_intern_find(ids, blank) != DT_NONE &&
        dt_intern_find(&feed->trips.service_ids, blank) == DT_NONE)
        dt_warn(&feed->warnings, &nameless, table, blank);
}

bool dt_check_calendar_size(const dt_extraction *work, size_t rows)
{
    uint32_t slots = work->feed->timeline.slot_count;
    return (uint64_t)rows * slots <= DT_MAX_CALENDAR_CELLS ||
           dt_fail(work->error, DT_ERROR_LIMIT,
                   "%zu sets of service dates times %u distinct dates pass the limit of 2 billion "
                   "on a calendar's size; give --start-date and --end-date",
                   rows, slots);
}

bool dt_find_service_dates(dt_extraction *work)
{
    dt_feed *feed = work->feed;
    uint32_t count = dt_intern_count(&feed->trips.service_ids);
    warn_of_blank_ids(feed, &work->tables.calendar.service_ids, "calendar.txt");
    warn_of_blank_ids(feed, &work->tables.exceptions.service_ids, "calendar_dates.txt");
    calendars dates = {work, false, DT_NEW(bool, count, work->error)};
    work->service_runs = DT_NEW(bool, count, work->error);
    bool ok =
        dates.is_listed && work->service_runs && settle_order(&dates) && build_timeline(&dates) &&
        (!dt_is_filtered(work->options) || dt_find_coverage(work, dates.day_first)) &&
        dt_check_calendar_size(work, count) &&
        dt_bit_matrix_init(&feed->service_slots, count, feed->timeline.slot_count, work->error) &&
        apply_calendar(&dates) && apply_exceptions(&dates) && check_trips(&dates);
    free(dates.is_listed);
    return ok;
}
