#include "analysis/fleet/fleet.h"

static dt_value time_or_null(int32_t time)
{
    return time == DT_NO_TIME ? dt_null() : dt_integer(time);
}

bool dt_add_fleet_table(dt_result *result, const dt_fleet_needs *needs, dt_error *error)
{
    static const dt_column columns[] = {
        {"daytype", DT_TYPE_INTEGER},         {"min_fleet", DT_TYPE_INTEGER},
        {"peak_in_service", DT_TYPE_INTEGER}, {"peak_time", DT_TYPE_TIME},
        {"num_blocks", DT_TYPE_INTEGER},      {"num_trips_without_block", DT_TYPE_INTEGER},
        {"num_terminals", DT_TYPE_INTEGER},   {"num_trips", DT_TYPE_INTEGER},
        {"num_dates", DT_TYPE_INTEGER},       {"label", DT_TYPE_TEXT}};
    const dt_feed *feed = needs->feed;
    dt_table *table = dt_result_add_table(result, "fleet", columns, DT_COUNT(columns), error);
    for (uint32_t daytype = 0; table && daytype < feed->schedules.daytype_count; daytype++) {
        const dt_daytype_fleet *fleet = &needs->daytypes[daytype];
        dt_value row[] = {dt_integer(daytype),
                          dt_integer(fleet->min_fleet),
                          dt_integer(fleet->peak_in_service),
                          time_or_null(fleet->peak_time),
                          fleet->block_count > 0 ? dt_integer(fleet->block_count) : dt_null(),
                          dt_integer(fleet->unblocked_count),
                          dt_integer(fleet->terminal_count),
                          dt_integer(feed->schedules.sizes[daytype]),
                          dt_integer(feed->daytypes[daytype].date_count),
                          dt_word(needs->labels[daytype].text)};
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return table != NULL;
}

typedef struct {
    uint32_t daytype;
    dt_terminal_day day;
    dt_deficit_step step;
} position;

static void next_terminal_row(const void *context, void *state, dt_value *row)
{
    const dt_fleet_needs *needs = context;
    position *at = state;
    while (!dt_next_terminal_day(&needs->at_terminals, at->daytype, &at->day))
        *at = (position){.daytype = at->daytype + 1};
    row[0] = dt_integer(at->daytype);
    row[1] = dt_integer(at->day.terminal);
    row[2] = dt_text(dt_terminal_name(needs, at->day.terminal));
    row[3] = dt_integer(at->day.peak);
    row[4] = time_or_null(at->day.peak_time);
    row[5] = dt_integer(at->day.departures);
    row[6] = dt_integer(at->day.arrivals);
}

static void next_deficit_row(const void *context, void *state, dt_value *row)
{
    const dt_fleet_needs *needs = context;
    position *at = state;
    while (!dt_next_deficit_step(&needs->at_terminals, at->daytype, &at->step))
        *at = (position){.daytype = at->daytype + 1};
    row[0] = dt_integer(at->daytype);
    row[1] = dt_integer(at->step.terminal);
    row[2] = dt_integer(at->step.time);
    row[3] = dt_integer(at->step.deficit);
    row[4] = dt_integer(at->step.departures);
    row[5] = dt_integer(at->step.arrivals);
}

static bool add_streams(dt_result *result, const dt_fleet_needs *needs, dt_error *error)
{
    static const dt_column by_terminal[] = {
        {"daytype", DT_TYPE_INTEGER},     {"terminal", DT_TYPE_INTEGER},
        {"stop_name", DT_TYPE_TEXT},      {"max_deficit", DT_TYPE_INTEGER},
        {"peak_time", DT_TYPE_TIME},      {"num_departures", DT_TYPE_INTEGER},
        {"num_arrivals", DT_TYPE_INTEGER}};
    static const dt_column by_step[] = {{"daytype", DT_TYPE_INTEGER},
                                        {"terminal", DT_TYPE_INTEGER},
                                        {"time", DT_TYPE_TIME},
                                        {"deficit", DT_TYPE_INTEGER},
                                        {"num_departures", DT_TYPE_INTEGER},
                                        {"num_arrivals", DT_TYPE_INTEGER}};
    dt_row_source terminals = {needs, sizeof(position), 0, next_terminal_row};
    dt_row_source steps = {needs, sizeof(position), 0, next_deficit_row};
    for (uint32_t daytype = 0; daytype < needs->feed->schedules.daytype_count; daytype++) {
        terminals.row_count += needs->daytypes[daytype].terminal_count;
        steps.row_count += needs->daytypes[daytype].step_count;
    }
    return dt_result_add_stream(result, "fleet_terminals", by_terminal, DT_COUNT(by_terminal),
                                terminals, error) &&
           dt_result_add_stream(result, "deficit", by_step, DT_COUNT(by_step), steps, error);
}

bool dt_add_fleet_details(dt_result *result, const dt_fleet_needs *needs, dt_error *error)
{
    const dt_daytype_fleet *largest = &needs->daytypes[needs->largest];
    const dt_fact facts[] = {{"min_fleet", DT_TYPE_INTEGER, dt_integer(largest->min_fleet)},
                             {"num_terminals", DT_TYPE_INTEGER, dt_integer(needs->terminals.count)},
                             {"terminal_radius_metres", DT_TYPE_REAL, dt_real(needs->radius)},
                             {"layover_minutes", DT_TYPE_REAL, dt_real(needs->layover)}};
    return dt_result_add_facts(result, facts, DT_COUNT(facts), error) &&
           add_streams(result, needs, error) &&
           dt_add_terminals_table(result, needs->feed, &needs->terminals, error);
}
