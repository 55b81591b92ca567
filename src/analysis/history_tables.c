#include "analysis/history.h"

/* clang-format off */
#define SERVICE_COLUMNS                                                                            \
    {"daytype", DT_TYPE_INTEGER}, {"lineage", DT_TYPE_INTEGER}, {"num_trips", DT_TYPE_INTEGER},    \
    {"service_hours", DT_TYPE_REAL}, {"old_daytype", DT_TYPE_INTEGER}, {"distance", DT_TYPE_REAL}, \
    {"verdict", DT_TYPE_TEXT}
/* clang-format on */

enum {
    SERVICE_COLUMN_COUNT = 7
};

static const dt_column release_columns[] = {
    {"release", DT_TYPE_INTEGER},
    {"feed", DT_TYPE_TEXT},
    {"first_date", DT_TYPE_DATE},
    {"last_date", DT_TYPE_DATE},
    {"num_dates_in_force", DT_TYPE_INTEGER},
    {"num_daytypes", DT_TYPE_INTEGER},
    {"num_patterns", DT_TYPE_INTEGER},
    {"main_change", DT_TYPE_TEXT},
    {"num_routes_changed", DT_TYPE_INTEGER},
    {"num_patterns_rerouted", DT_TYPE_INTEGER},
    {"num_patterns_added", DT_TYPE_INTEGER},
    {"num_patterns_removed", DT_TYPE_INTEGER},
};

static const dt_column typical_columns[] = {
    {"release", DT_TYPE_INTEGER}, {"typical_day", DT_TYPE_TEXT}, SERVICE_COLUMNS};

static const dt_column daytype_columns[] = {
    {"release", DT_TYPE_INTEGER},   SERVICE_COLUMNS,         {"link", DT_TYPE_TEXT},
    {"num_dates", DT_TYPE_INTEGER}, {"label", DT_TYPE_TEXT}, {"fingerprint", DT_TYPE_TEXT}};

static const dt_column date_columns[] = {{"date", DT_TYPE_DATE},
                                         {"weekday", DT_TYPE_TEXT},
                                         {"release", DT_TYPE_INTEGER},
                                         SERVICE_COLUMNS,
                                         {"compared_with", DT_TYPE_TEXT}};

/* Fills the service columns, and returns the place after them. */
static dt_value *describe_service(const dt_release_history *history, dt_history_date service,
                                  dt_value *values)
{
    const dt_followed_daytype *daytype =
        dt_release_daytype(&history->releases[service.release], service.daytype);
    dt_verdict verdict = dt_change_verdict_of(service.overlap, history->max_distance);
    const dt_value own[SERVICE_COLUMN_COUNT] = {
        dt_index_value(service.daytype),
        dt_index_value(daytype->lineage),
        dt_integer(daytype->trip_count),
        dt_real(daytype->service_hours),
        dt_index_value(service.previous_daytype),
        service.has_previous ? dt_real(dt_overlap_distance(service.overlap)) : dt_null(),
        service.has_previous ? dt_word(dt_verdict_name(verdict)) : dt_null()};
    memcpy(values, own, sizeof own);
    return values + SERVICE_COLUMN_COUNT;
}

static bool add_release(dt_table *table, const dt_release_history *history, uint32_t index,
                        dt_error *error)
{
    const size_t first_step_column = 7;
    const dt_release *release = &history->releases[index];
    const dt_release_step *step = &release->step;
    dt_value row[] = {dt_integer(dt_release_number(index)),
                      dt_word(release->name),
                      dt_integer(release->period.first),
                      dt_integer(release->period.last),
                      dt_integer(release->dates_in_force),
                      dt_integer(release->daytype_count),
                      dt_integer(release->pattern_count),
                      dt_word(dt_change_kind_name(step->main_change)),
                      dt_integer(step->route_count),
                      dt_integer(step->pattern_counts[DT_PATTERN_REROUTED]),
                      dt_integer(step->pattern_counts[DT_PATTERN_ADDED]),
                      dt_integer(step->pattern_counts[DT_PATTERN_REMOVED])};
    for (size_t column = first_step_column; index == 0 && column < DT_COUNT(row); column++)
        row[column] = dt_null();
    return dt_table_add_row(table, row, error);
}

static bool add_typical_days(dt_table *table, const dt_release_history *history, uint32_t index,
                             dt_error *error)
{
    const dt_release *release = &history->releases[index];
    for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++) {
        dt_value row[DT_COUNT(typical_columns)] = {dt_integer(dt_release_number(index)),
                                                   dt_word(dt_day_kind_name(kind))};
        dt_history_date service = {.release = index,
                                   .daytype = release->typical.daytype[kind],
                                   .has_previous = index > 0,
                                   .previous_daytype =
                                       index > 0 ? release[-1].typical.daytype[kind] : DT_NONE,
                                   .overlap = release->step.overlaps[kind]};
        describe_service(history, service, row + 2);
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return true;
}

static bool add_daytypes(dt_table *table, const dt_release_history *history, uint32_t index,
                         dt_error *error)
{
    static const char *const links[] = {"new", "fingerprint", "nearest", "typical_day"};
    for (uint32_t i = 0; i < history->releases[index].daytype_count; i++) {
        const dt_followed_daytype *daytype = &history->releases[index].daytypes[i];
        dt_value row[DT_COUNT(daytype_columns)] = {dt_integer(dt_release_number(index))};
        dt_history_date service = {.release = index,
                                   .daytype = i,
                                   .has_previous = index > 0,
                                   .previous_daytype = daytype->nearest,
                                   .overlap = daytype->overlap};
        dt_value *rest = describe_service(history, service, row + 1);
        rest[0] = dt_word(links[daytype->link]);
        rest[1] = dt_integer(daytype->date_count);
        rest[2] = dt_word(daytype->label.text);
        rest[3] = dt_word(daytype->fingerprint.text);
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return true;
}

typedef struct {
    size_t reign;
    dt_day offset;
} date_cursor;

static void next_date(const void *context, void *state, dt_value *row)
{
    const dt_release_history *history = context;
    date_cursor *at = state;
    dt_period period = history->reigns.items[at->reign].period;
    dt_day day = period.first + at->offset++;
    if (day == period.last)
        *at = (date_cursor){at->reign + 1, 0};
    dt_history_date date = dt_history_on(history, day);
    row[0] = dt_integer(day);
    row[1] = dt_word(dt_weekday_name(dt_weekday(day)));
    row[2] = dt_integer(dt_release_number(date.release));
    *describe_service(history, date, row + 3) =
        date.has_previous ? dt_word(date.is_same_date ? "same_date" : "nearest") : dt_null();
}

static bool add_facts(dt_result *result, const dt_release_history *history, dt_error *error)
{
    dt_period period = dt_history_period(history);
    const dt_fact facts[] = {
        {"num_releases", DT_TYPE_INTEGER, dt_integer(history->release_count)},
        {"first_date", DT_TYPE_DATE, dt_integer(period.first)},
        {"last_date", DT_TYPE_DATE, dt_integer(period.last)},
        {"num_dates", DT_TYPE_INTEGER, dt_integer(history->date_count)},
        {"num_lineages", DT_TYPE_INTEGER, dt_integer(history->lineage_count)},
        {"epsilon_minutes", DT_TYPE_REAL, dt_real(history->epsilon)},
        {"stop_tolerance_metres", DT_TYPE_REAL, dt_real(history->stop_tolerance)},
    };
    return dt_result_add_facts(result, facts, DT_COUNT(facts), error);
}

bool dt_add_history_tables(dt_result *result, const dt_release_history *history, dt_error *error)
{
    static const struct {
        const char *name;
        const dt_column *columns;
        size_t column_count;
        bool (*add_rows)(dt_table *, const dt_release_history *, uint32_t, dt_error *);
    } tables[] = {
        {"releases", release_columns, DT_COUNT(release_columns), add_release},
        {"typical_day_history", typical_columns, DT_COUNT(typical_columns), add_typical_days},
        {"daytype_history", daytype_columns, DT_COUNT(daytype_columns), add_daytypes}};
    bool ok = add_facts(result, history, error);
    for (size_t i = 0; ok && i < DT_COUNT(tables); i++) {
        dt_table *table = dt_result_add_table(result, tables[i].name, tables[i].columns,
                                              tables[i].column_count, error);
        ok = table != NULL;
        for (uint32_t release = 0; ok && release < history->release_count; release++)
            ok = tables[i].add_rows(table, history, release, error);
    }
    dt_row_source dates = {history, sizeof(date_cursor), history->date_count, next_date};
    return ok && dt_result_add_stream(result, "date_history", date_columns, DT_COUNT(date_columns),
                                      dates, error);
}
