/* The tables that describe a feed's DayTypes. They borrow from the feed, so call
 * dt_result_use_feed() first. */
#ifndef DT_ANALYSIS_EXTRACTION_H
#define DT_ANALYSIS_EXTRACTION_H

#include "extract/feed.h"

/* feed, num_daytypes, num_dates, num_patterns, num_duplicates, first_date, last_date */
bool dt_add_feed_facts(dt_result *result, const dt_feed *feed, dt_error *error);
/* The table "daytypes". */
bool dt_add_daytypes_table(dt_result *result, const dt_feed *feed, dt_error *error);
/* The facts, and the tables daytypes, calendar_daytypes, daytype_trips (unless the option
 * "no-trips" is set) and route_patterns. */
bool dt_add_extraction(dt_result *result, const dt_feed *feed, const dt_options *options,
                       dt_error *error);
/* For an analysis that never has daytype_trips. Unlike "no-trips", this lets an earlier run's copy
 * stay while it is current. */
bool dt_add_extraction_without_trips(dt_result *result, const dt_feed *feed, dt_error *error);

#endif
