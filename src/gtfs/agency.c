#include "gtfs/agency.h"

enum {
    AGENCY_ID,
    AGENCY_NAME
};

static const dt_wanted_column columns[] = {{"agency_id", false}, {"agency_name", false}};

static bool read_rows(void *state, dt_rows *rows)
{
    dt_agencies *agencies = state;
    while (dt_rows_next(rows))
        if (!dt_intern_append(&agencies->ids, dt_rows_get(rows, AGENCY_ID), rows->error) ||
            !dt_intern_append(&agencies->names, dt_rows_get(rows, AGENCY_NAME), rows->error))
            return false;
    return true;
}

static void clear(void *state)
{
    dt_agencies *agencies = state;
    dt_intern_free(&agencies->ids);
    dt_intern_free(&agencies->names);
}

const dt_table_reader dt_agency_reader = {.name = "agency.txt",
                                          .columns = columns,
                                          .column_count = DT_COUNT(columns),
                                          .read = read_rows,
                                          .clear = clear};
