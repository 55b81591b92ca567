#include "gtfs/frequencies.h"

#include "base/number.h"
#include "input/values.h"

enum {
    TRIP_ID,
    START_TIME,
    END_TIME,
    HEADWAY
};

static const dt_wanted_column columns[] = {
    {"trip_id", true}, {"start_time", true}, {"end_time", true}, {"headway_secs", true}};

static const dt_warning_kind unusable = {
    "unusable_frequency", "row",
    "skipped for unreadable times, an end not after the start or a headway below 1"};
static const dt_warning_kind unknown_trip = {"unknown_trip", "row",
                                             "skipped for a trip_id that is not in trips.txt"};

static bool read_frequency(const dt_rows *rows, dt_frequency *row)
{
    int32_t start = dt_read_time(dt_rows_get(rows, START_TIME));
    int32_t end = dt_read_time(dt_rows_get(rows, END_TIME));
    int64_t headway = 0;
    if (start == DT_NO_TIME || end <= start ||
        !dt_parse_whole(dt_rows_get(rows, HEADWAY), &headway) || headway < 1)
        return false;
    headway = DT_MIN(headway, end - start);
    *row = (dt_frequency){start, (int32_t)headway, (uint32_t)((end - start - 1) / headway + 1),
                          DT_NONE};
    return true;
}

static bool add_row(dt_frequencies *frequencies, uint32_t trip, dt_frequency row, dt_error *error)
{
    if (!frequencies->first_of_trip) {
        frequencies->first_of_trip = dt_new_indexes(frequencies->trips->list.count, error);
        if (!frequencies->first_of_trip)
            return false;
    }
    row.next = frequencies->first_of_trip[trip];
    frequencies->first_of_trip[trip] = (uint32_t)frequencies->list.count;
    return DT_PUSH(frequencies->list, row, error);
}

static bool read_rows(void *state, dt_rows *rows)
{
    dt_frequencies *frequencies = state;
    while (dt_rows_next(rows)) {
        uint32_t trip = dt_intern_find(&frequencies->trips->ids, dt_rows_get(rows, TRIP_ID));
        dt_frequency row;
        if (trip == DT_NONE)
            dt_warn(rows->warnings, &unknown_trip, rows->table, dt_rows_get(rows, TRIP_ID));
        else if (!read_frequency(rows, &row))
            dt_rows_warn(rows, &unusable);
        else if (!add_row(frequencies, trip, row, rows->error))
            return false;
    }
    return true;
}

static void clear(void *state)
{
    dt_frequencies *frequencies = state;
    free(frequencies->list.items);
    free(frequencies->first_of_trip);
    *frequencies = (dt_frequencies){.trips = frequencies->trips};
}

const dt_table_reader dt_frequencies_reader = {.name = "frequencies.txt",
                                               .columns = columns,
                                               .column_count = DT_COUNT(columns),
                                               .read = read_rows,
                                               .clear = clear};
