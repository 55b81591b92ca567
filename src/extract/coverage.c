/* The dates that a feed covers must not depend on the filters, or service that a release drops at
 * either end would look like dates that it says nothing about. The timeline is cut to the filters,
 * so the two ends are found in the calendars as written. */
#include "extract/extraction.h"

/* Only removals outside the dates found so far can matter. A first round over a sample of the
 * services finds most of the dates, so that few of a national feed's millions are kept. */
enum {
    SERVICES_PER_SAMPLE = 64
};

typedef struct {
    const dt_extraction *work;
    bool day_first;
    bool *has_trips;    /* for each service: some trip of any route has times */
    dt_intern removals; /* each one service_date */
    dt_period found;
    bool is_sampling;
} search;

typedef struct {
    uint32_t service; /* among those that trips use */
    dt_day day;
} service_date;

static dt_str key_of(const service_date *date)
{
    return (dt_str){(const char *)date, sizeof *date};
}

static void mark_services(search *self)
{
    const dt_trips *trips = &self->work->feed->trips;
    for (uint32_t trip = 0; trip < trips->list.count; trip++) {
        const dt_piece *piece = dt_trip_piece(self->work, trip);
        if (piece && piece->departure != DT_NO_TIME && piece->arrival != DT_NO_TIME)
            self->has_trips[trips->list.items[trip].service] = true;
    }
}

/* DT_NONE for a service without trips, or of the other round. */
static uint32_t service_of(const search *self, const dt_intern *ids, uint32_t index)
{
    uint32_t service =
        dt_intern_find(&self->work->feed->trips.service_ids, dt_intern_get(ids, index));
    bool is_in_round = (service % SERVICES_PER_SAMPLE == 0) == self->is_sampling;
    return service != DT_NONE && is_in_round && self->has_trips[service] ? service : DT_NONE;
}

static void include(search *self, service_date date)
{
    if (!dt_period_has(self->found, date.day) &&
        dt_intern_find(&self->removals, key_of(&date)) == DT_NONE)
        self->found =
            (dt_period){DT_MIN(self->found.first, date.day), DT_MAX(self->found.last, date.day)};
}

/* Notes the removals, or else includes the additions. */
static bool take_exceptions(search *self, bool are_removals)
{
    const dt_exceptions *exceptions = &self->work->tables.exceptions;
    const uint32_t *rows = exceptions->rows.items;
    for (size_t i = 0; i < exceptions->runs.count; i++) {
        dt_exception_run run = exceptions->runs.items[i];
        uint32_t service = service_of(self, &exceptions->service_ids, run.service);
        for (uint32_t row = 0; service != DT_NONE && row < run.count; row++) {
            if ((rows[row] % 2 == 1) != are_removals)
                continue;
            service_date date = {
                service,
                dt_settle_date(dt_exception_date(exceptions, rows[row] / 2), self->day_first)};
            uint32_t place;
            if (!are_removals)
                include(self, date);
            else if (!dt_period_has(self->found, date.day) &&
                     !dt_intern_add(&self->removals, key_of(&date), &place, self->work->error))
                return false;
        }
        rows += run.count;
    }
    return true;
}

/* Walks in from each end of a row, no further than its first date with service. */
static void take_row(search *self, dt_calendar_row row)
{
    uint32_t service = service_of(self, &self->work->tables.calendar.service_ids, row.service);
    if (service == DT_NONE || row.weekdays == 0)
        return;
    for (dt_day day = row.start; day <= row.end && day <= self->found.first; day++)
        if (row.weekdays >> dt_weekday(day) & 1)
            include(self, (service_date){service, day});
    for (dt_day day = row.end; day >= row.start && day > self->found.last; day--)
        if (row.weekdays >> dt_weekday(day) & 1)
            include(self, (service_date){service, day});
}

static bool take_round(search *self, bool is_sampling)
{
    const dt_calendar_rows *calendar = &self->work->tables.calendar;
    self->is_sampling = is_sampling;
    bool ok = take_exceptions(self, true) && take_exceptions(self, false);
    for (size_t i = 0; ok && i < calendar->list.count; i++)
        take_row(self, calendar->list.items[i]);
    return ok;
}

bool dt_find_coverage(dt_extraction *work, bool day_first)
{
    dt_feed *feed = work->feed;
    search self = {.work = work, .day_first = day_first, .found = {DT_LAST_DAY, DT_FIRST_DAY}};
    self.has_trips = DT_NEW(bool, dt_intern_count(&feed->trips.service_ids), work->error);
    if (!self.has_trips)
        return false;
    mark_services(&self);
    bool ok = take_round(&self, true) && take_round(&self, false);
    if (ok) {
        feed->unfiltered = self.found;
        feed->covered = (dt_period){DT_MAX(self.found.first, work->options->start_date),
                                    DT_MIN(self.found.last, work->options->end_date)};
    }
    dt_intern_free(&self.removals);
    free(self.has_trips);
    return ok;
}
