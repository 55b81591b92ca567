#include "analysis/export/walk.h"

bool dt_read_by_rule(const dt_feed *feed, const dt_table_rule *rule, dt_table_reader reader,
                     void *state, const dt_options *options, dt_warnings *warnings, dt_error *error)
{
    dt_wanted_column columns[DT_MOST_RULE_COLUMNS];
    reader.columns = columns;
    reader.column_count = dt_rule_column_count(rule);
    for (size_t i = 0; i < reader.column_count; i++)
        columns[i] = (dt_wanted_column){.name = rule->columns[i].name};
    dt_options reading = *options;
    reading.encoding = feed->encoding;
    dt_warnings *unheard = warnings ? NULL : DT_NEW(dt_warnings, 1, error);
    bool ok = (warnings || unheard) && dt_read_table(feed->source, &reader, state, &reading,
                                                     warnings ? warnings : unheard, error);
    free(unheard);
    return ok;
}

static bool has_id(const dt_trips *trips, uint32_t row, dt_str id)
{
    return row < trips->list.count && dt_str_equal(dt_intern_get(&trips->ids, row), id);
}

static dt_named_trips own_row(dt_trip_finder *finder, dt_str id)
{
    const dt_trips *trips = &finder->feed->trips;
    dt_named_trips named = {{DT_NONE, DT_NONE}, {DT_NO_DAYTYPES, DT_NONE}, {0, DT_NONE}};
    if (has_id(trips, finder->next_row, id)) {
        named.trips[0] = trips->first_with_id[finder->next_row];
        named.lists[0] = finder->copies->row_list[finder->next_row++];
    }
    return named;
}

dt_named_trips dt_find_named_trips(dt_trip_finder *finder, const dt_rows *rows)
{
    const dt_table_rule *rule = finder->rule;
    const dt_trips *trips = &finder->feed->trips;
    if (rule->kind == DT_TABLE_TRIPS)
        return own_row(finder, dt_rows_get(rows, 0));
    dt_named_trips named = {{DT_NONE, DT_NONE}, {DT_NONE, DT_NONE}, {DT_NONE, DT_NONE}};
    for (unsigned column = 0, found = 0; column < DT_MOST_RULE_COLUMNS && found < 2; column++) {
        if (dt_column_kind(rule, column, rows) != DT_ID_TRIP)
            continue;
        dt_str id = dt_rows_get(rows, column);
        /* Where the trip is what a row is about, an empty id is no way of naming none. */
        if (id.length == 0 && column > 0)
            continue;
        if (!has_id(trips, finder->last_trip, id))
            finder->last_trip = dt_intern_find(&trips->ids, id);
        uint32_t trip = finder->last_trip;
        named.trips[found] = trip;
        named.lists[found] = trip == DT_NONE ? DT_NO_DAYTYPES : finder->copies->id_list[trip];
        named.columns[found++] = column;
    }
    return named;
}
