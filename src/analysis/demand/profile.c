/* One DayType's usual demand by line and hour. A line or an hour without a row is unknown, not
 * empty: each mean is over the dates that have it, and shares are among those that have a mean. */
#include "analysis/demand/demand.h"
#include "analysis/demand/supply.h"

/* A date is left out if the lines or hours that it lacks usually carry more than this share. */
#define MOST_LACKING 0.1

static const dt_warning_kind incomplete_date = {
    "incomplete_date", "date",
    "without counts for usual routes or hours, left out of daily figures"};
static const dt_warning_kind sampled_trips = {
    "sampled_trips", "date", "with counts for only some trips of a route, so its total is too low"};

typedef struct {
    double sum;
    uint32_t date_count;
} cell;

typedef struct {
    dt_demand_study *study;
    uint32_t daytype;
    const dt_indexes *dates;
    cell *cells;
    bool *counted;    /* for each line */
    bool is_of_lines; /* no date has a total of its own */
    dt_supply *supply;
} profile;

static dt_demand_date *date_at(const profile *p, size_t index)
{
    return &p->study->dates.items[p->dates->items[index]];
}

/* DT_BREAKDOWN_COUNT for the whole day of the whole system. */
static dt_breakdown breakdown_of(uint32_t line, int hour)
{
    if (line == DT_NONE)
        return hour == DT_ALL_DAY ? DT_BREAKDOWN_COUNT : DT_BY_HOUR;
    return hour == DT_ALL_DAY ? DT_BY_LINE : DT_BY_LINE_AND_HOUR;
}

static void gather(profile *p)
{
    p->is_of_lines = true;
    for (size_t i = 0; i < p->dates->count; i++) {
        for (size_t t = date_at(p, i)->first_total; t < date_at(p, i)->end_total; t++) {
            const dt_total *total = &p->study->totals.items[t];
            cell *c = &p->cells[dt_cell_of(total->line, total->hour)];
            c->sum += total->boardings;
            c->date_count++;
            if (total->line != DT_NONE)
                p->counted[total->line] = true;
            else if (total->hour == DT_ALL_DAY)
                p->is_of_lines &= total->is_of_lines;
        }
    }
}

/* The mean of a cell that at least half the dates have; else 0. */
static double usual(const profile *p, uint32_t line, int hour)
{
    cell c = p->cells[dt_cell_of(line, hour)];
    return 2 * (size_t)c.date_count >= p->dates->count ? c.sum / c.date_count : 0;
}

static void check_date(const profile *p, dt_demand_date *date, const double *expected)
{
    double present[DT_BREAKDOWN_COUNT + 1] = {0};
    dt_total day = {0};
    bool is_sampled = false;
    for (size_t t = date->first_total; t < date->end_total; t++) {
        const dt_total *total = &p->study->totals.items[t];
        dt_breakdown breakdown = breakdown_of(total->line, total->hour);
        present[breakdown] += usual(p, total->line, total->hour);
        day = breakdown == DT_BREAKDOWN_COUNT ? *total : day;
        is_sampled |=
            breakdown == DT_BY_LINE && total->trip_count > 0 &&
            total->trip_count < p->supply[dt_cell_of(total->line, DT_ALL_DAY)].trip_id_count;
    }
    bool lacks_lines = present[DT_BY_LINE] < (1 - MOST_LACKING) * expected[DT_BY_LINE];
    bool lacks_hours = present[DT_BY_HOUR] < (1 - MOST_LACKING) * expected[DT_BY_HOUR];
    if ((day.is_of_lines && lacks_lines) || (day.is_of_times && lacks_hours))
        date->status = DT_DATE_INCOMPLETE;
    if (date->status == DT_DATE_INCOMPLETE || (day.is_of_lines && is_sampled))
        dt_warn(&p->study->ridership.warnings,
                date->status == DT_DATE_INCOMPLETE ? &incomplete_date : &sampled_trips,
                p->study->name, dt_str_of(dt_date_text(date->date).text));
}

static void check_dates(const profile *p)
{
    double expected[DT_BREAKDOWN_COUNT] = {0};
    for (uint32_t line = 0; line < p->study->ridership.lines.count; line++)
        expected[DT_BY_LINE] += usual(p, line, DT_ALL_DAY);
    for (int hour = 0; hour < DT_DAY_HOURS; hour++)
        expected[DT_BY_HOUR] += usual(p, DT_NONE, hour);
    for (size_t i = 0; i < p->dates->count; i++)
        check_date(p, date_at(p, i), expected);
}

static bool add_share(const profile *p, uint32_t line, int hour, dt_error *error)
{
    cell c = p->cells[dt_cell_of(line, hour)];
    dt_supply supply = p->supply[dt_cell_of(line, hour)];
    dt_breakdown breakdown = breakdown_of(line, hour);
    if (breakdown == DT_BREAKDOWN_COUNT || c.date_count == 0 || (c.sum == 0 && supply.seconds == 0))
        return true;
    dt_share share = {p->daytype,
                      line,
                      hour,
                      c.date_count,
                      c.sum / c.date_count,
                      supply.trip_count,
                      .service_seconds = supply.seconds};
    return DT_PUSH(p->study->shares[breakdown], share, error);
}

/* Fills in the shares of those at the end that belong to the DayType. */
static void divide(dt_shares *shares, uint32_t daytype)
{
    double boardings = 0;
    int64_t seconds = 0;
    size_t first = shares->count;
    for (; first > 0 && shares->items[first - 1].daytype == daytype; first--) {
        boardings += shares->items[first - 1].boardings;
        seconds += shares->items[first - 1].service_seconds;
    }
    for (size_t i = first; i < shares->count; i++) {
        dt_share *share = &shares->items[i];
        share->demand_share = boardings > 0 ? share->boardings / boardings : NAN;
        share->supply_share = seconds > 0 ? (double)share->service_seconds / (double)seconds : NAN;
    }
}

static bool add_shares(const profile *p, dt_error *error)
{
    /* DT_NONE, the system, comes just before line 0. */
    for (uint32_t line = DT_NONE; line + 1 <= p->study->ridership.lines.count; line++)
        for (int hour = DT_ALL_DAY; hour < DT_DAY_HOURS; hour++)
            if (!add_share(p, line, hour, error))
                return false;
    for (size_t breakdown = 0; breakdown < DT_BREAKDOWN_COUNT; breakdown++)
        divide(&p->study->shares[breakdown], p->daytype);
    return true;
}

bool dt_profile_daytype(dt_demand_study *study, uint32_t daytype, const dt_indexes *dates,
                        dt_error *error)
{
    const dt_ridership *ridership = &study->ridership;
    profile p = {study, daytype, dates, DT_NEW(cell, dt_cell_count(ridership), error),
                 .counted = DT_NEW(bool, ridership->lines.count, error)};
    if (p.cells && p.counted) {
        gather(&p);
        p.supply = dt_find_supply(ridership, daytype, p.is_of_lines ? p.counted : NULL, error);
    }
    bool ok = p.supply && add_shares(&p, error);
    if (ok) {
        check_dates(&p);
        study->daytypes[daytype].trip_count = p.supply[dt_cell_of(DT_NONE, DT_ALL_DAY)].trip_count;
        study->daytypes[daytype].service_seconds =
            p.supply[dt_cell_of(DT_NONE, DT_ALL_DAY)].seconds;
    }
    free(p.cells);
    free(p.counted);
    free(p.supply);
    return ok;
}
