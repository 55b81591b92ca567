/* Tables with a row for each date that has service. A calendar may end in 9999, so rows are made
 * as they are read. */
#ifndef DT_ANALYSIS_SERVICE_DATES_H
#define DT_ANALYSIS_SERVICE_DATES_H

#include "extract/feed.h"

/* The columns of the table "calendar". */
enum {
    DT_CALENDAR_DATE,
    DT_CALENDAR_WEEKDAY,
    DT_CALENDAR_DAYTYPE,
    DT_CALENDAR_REPRESENTATIVE_DATE,
    DT_CALENDAR_NUM_TRIPS,
    DT_CALENDAR_NUM_DATES
};

/* The table "calendar", from the option "start-date" to "end-date". */
bool dt_add_calendar_table(dt_result *result, const dt_feed *feed, const dt_options *options,
                           dt_error *error);
/* The table "calendar_daytypes". */
bool dt_add_calendar_daytypes_table(dt_result *result, const dt_feed *feed, dt_error *error);

#endif
