#include "analysis/demand/demand.h"

static dt_value known(double value)
{
    return isfinite(value) ? dt_real(value) : dt_null();
}

static dt_value daytype_or_null(uint32_t daytype)
{
    return daytype == DT_NONE ? dt_null() : dt_integer(daytype);
}

static dt_value weekday_of(dt_day date)
{
    return dt_word(dt_weekday_name(dt_weekday(date)));
}

static bool add_daytypes(dt_result *result, const dt_demand_study *study, dt_error *error)
{
    static const dt_column columns[] = {
        {"daytype", DT_TYPE_INTEGER},         {"num_dates_observed", DT_TYPE_INTEGER},
        {"mean_boardings", DT_TYPE_REAL},     {"spread", DT_TYPE_REAL},
        {"boardings_per_trip", DT_TYPE_REAL}, {"boardings_per_service_hour", DT_TYPE_REAL},
        {"median_boardings", DT_TYPE_REAL},   {"num_trips", DT_TYPE_INTEGER},
        {"service_hours", DT_TYPE_REAL},      {"label", DT_TYPE_TEXT}};
    dt_table *table =
        dt_result_add_table(result, "demand_daytypes", columns, DT_COUNT(columns), error);
    for (uint32_t daytype = 0; table && daytype < study->feed->schedules.daytype_count; daytype++) {
        const dt_daytype_demand *d = &study->daytypes[daytype];
        double hours = (double)d->service_seconds / DT_HOUR;
        dt_value row[] = {dt_integer(daytype),
                          dt_integer(d->date_count),
                          known(d->mean),
                          known(d->spread),
                          d->trip_count > 0 ? known(d->mean / d->trip_count) : dt_null(),
                          hours > 0 ? known(d->mean / hours) : dt_null(),
                          known(d->median),
                          dt_integer(d->trip_count),
                          dt_real(hours),
                          dt_word(study->labels[daytype].text)};
        for (size_t i = 2; d->date_count == 0 && i + 1 < DT_COUNT(row); i++)
            row[i] = dt_null();
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return table != NULL;
}

static bool add_dates(dt_result *result, const dt_demand_study *study, dt_error *error)
{
    static const dt_column columns[] = {{"date", DT_TYPE_DATE},
                                        {"weekday", DT_TYPE_TEXT},
                                        {"daytype", DT_TYPE_INTEGER},
                                        {"boardings", DT_TYPE_REAL},
                                        {"status", DT_TYPE_TEXT}};
    static const char *const statuses[] = {"used", "incomplete", "no_service", "outside_feed"};
    dt_table *table =
        dt_result_add_table(result, "demand_dates", columns, DT_COUNT(columns), error);
    for (size_t i = 0; table && i < study->dates.count; i++) {
        const dt_demand_date *date = &study->dates.items[i];
        dt_value row[] = {dt_integer(date->date), weekday_of(date->date),
                          daytype_or_null(date->daytype), dt_real(date->boardings),
                          dt_word(statuses[date->status])};
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return table != NULL;
}

static bool add_unusual(dt_result *result, const dt_demand_study *study, dt_error *error)
{
    static const dt_column columns[] = {{"date", DT_TYPE_DATE},
                                        {"weekday", DT_TYPE_TEXT},
                                        {"daytype", DT_TYPE_INTEGER},
                                        {"boardings", DT_TYPE_REAL},
                                        {"usual_boardings", DT_TYPE_REAL},
                                        {"score", DT_TYPE_REAL},
                                        {"resembles_daytype", DT_TYPE_INTEGER}};
    dt_table *table =
        dt_result_add_table(result, "demand_unusual", columns, DT_COUNT(columns), error);
    for (size_t i = 0; table && i < study->unusual.count; i++) {
        const dt_unusual_date *odd = &study->unusual.items[i];
        dt_value row[] = {dt_integer(odd->date->date),
                          weekday_of(odd->date->date),
                          dt_integer(odd->date->daytype),
                          dt_real(odd->date->boardings),
                          dt_real(odd->usual),
                          dt_real(odd->score),
                          daytype_or_null(odd->resembles)};
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return table != NULL;
}

static void fill_share_row(const dt_demand_study *study, const dt_share *share, dt_value *row)
{
    *row++ = dt_integer(share->daytype);
    if (share->line != DT_NONE) {
        const dt_routes *routes = &study->feed->routes;
        dt_line line = study->ridership.lines.items[share->line];
        *row++ =
            line.route_count > 1 ? dt_null() : dt_text(dt_intern_get(&routes->ids, line.route));
        *row++ = dt_text(dt_line_name(study, share->line));
    }
    if (share->hour != DT_ALL_DAY)
        *row++ = dt_integer(share->hour);
    *row++ = known(share->demand_share);
    *row++ = known(share->supply_share);
    *row++ = known(dt_mismatch(share));
    *row++ = dt_real(share->boardings);
    *row++ = dt_real((double)share->service_seconds / DT_HOUR);
    *row++ = dt_integer(share->trip_count);
    *row = dt_integer(share->date_count);
}

/* clang-format off */
#define DAYTYPE {"daytype", DT_TYPE_INTEGER}
#define ROUTE {"route_id", DT_TYPE_TEXT}, {"route_name", DT_TYPE_TEXT}
#define HOUR {"hour", DT_TYPE_INTEGER}
#define SHARES {"demand_share", DT_TYPE_REAL}, {"supply_share", DT_TYPE_REAL}, \
               {"mismatch", DT_TYPE_REAL}, {"mean_boardings", DT_TYPE_REAL}, \
               {"service_hours", DT_TYPE_REAL}, {"num_trips", DT_TYPE_INTEGER}, \
               {"num_dates_observed", DT_TYPE_INTEGER}
/* clang-format on */

static bool add_shares(dt_result *result, const dt_demand_study *study, dt_breakdown breakdown,
                       dt_error *error)
{
    static const dt_column hours[] = {DAYTYPE, HOUR, SHARES};
    static const dt_column routes[] = {DAYTYPE, ROUTE, SHARES};
    static const dt_column both[] = {DAYTYPE, ROUTE, HOUR, SHARES};
    static const struct {
        const char *name;
        const dt_column *columns;
        size_t count;
    } layouts[] = {{"demand_hours", hours, DT_COUNT(hours)},
                   {"demand_routes", routes, DT_COUNT(routes)},
                   {"demand_route_hours", both, DT_COUNT(both)}};
    dt_table *table =
        dt_result_add_table(result, layouts[breakdown].name, layouts[breakdown].columns,
                            layouts[breakdown].count, error);
    for (size_t i = 0; table && i < study->shares[breakdown].count; i++) {
        dt_value row[DT_COUNT(both)];
        fill_share_row(study, &study->shares[breakdown].items[i], row);
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return table != NULL;
}

static bool add_facts(dt_result *result, const dt_demand_study *study, dt_error *error)
{
    const dt_fact facts[] = {
        {"ridership", DT_TYPE_TEXT, dt_word(study->name)},
        {"num_dates_observed", DT_TYPE_INTEGER, dt_integer(study->used_count)},
        {"num_dates_unusual", DT_TYPE_INTEGER, dt_integer((int64_t)study->unusual.count)},
        {"explained_by_daytypes", DT_TYPE_REAL, known(study->by_daytypes.share)},
        {"explained_by_typical_days", DT_TYPE_REAL, known(study->by_weekdays.share)},
        {"adjusted_explained_by_daytypes", DT_TYPE_REAL, known(study->by_daytypes.adjusted)},
        {"adjusted_explained_by_typical_days", DT_TYPE_REAL, known(study->by_weekdays.adjusted)}};
    return dt_result_add_facts(result, facts, DT_COUNT(facts), error);
}

bool dt_add_demand_tables(dt_result *result, const dt_demand_study *study, dt_error *error)
{
    bool ok = add_facts(result, study, error) && add_daytypes(result, study, error) &&
              add_dates(result, study, error) && add_unusual(result, study, error);
    for (dt_breakdown breakdown = 0; ok && breakdown < DT_BREAKDOWN_COUNT; breakdown++)
        ok = add_shares(result, study, breakdown, error);
    return ok;
}
