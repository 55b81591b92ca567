/* Reads, all at once, the tables that DayTypes depend on. No other is opened. */
#ifndef DT_GTFS_TABLES_H
#define DT_GTFS_TABLES_H

#include "gtfs/agency.h"
#include "gtfs/calendar.h"
#include "gtfs/calendar_dates.h"
#include "gtfs/frequencies.h"
#include "gtfs/routes.h"
#include "gtfs/stop_times.h"

typedef struct {
    /* The caller's, since a feed keeps these. */
    dt_agencies *agencies;
    dt_routes *routes;
    dt_stops *stops;
    dt_trips *trips;

    dt_calendar_rows calendar;
    dt_exceptions exceptions;
    dt_frequencies frequencies;
    dt_stop_times stop_times;
} dt_tables;

/* `tables` is zeroed but for the first four fields. Needs dt_tables_free() also on failure. */
bool dt_tables_read(dt_tables *tables, const dt_source *source, const dt_options *options,
                    dt_warnings *warnings, dt_error *error);
void dt_tables_free(dt_tables *tables);

#endif
