/* calendar.txt */
#ifndef DT_GTFS_CALENDAR_H
#define DT_GTFS_CALENDAR_H

#include "input/reader.h"
#include "input/values.h"

typedef struct {
    uint32_t service;  /* in `service_ids` */
    uint32_t weekdays; /* a bit for each, from Monday */
    dt_written_date start;
    dt_written_date end;
} dt_calendar_row;

typedef struct {
    dt_intern service_ids;
    DT_ARRAY(dt_calendar_row) list;
    dt_date_clues clues;
} dt_calendar_rows;

extern const dt_table_reader dt_calendar_reader;

/* Reads a wanted column as a date, or rejects the row. */
bool dt_rows_date(dt_rows *rows, unsigned wanted, dt_date_clues *clues, dt_written_date *date);

#endif
