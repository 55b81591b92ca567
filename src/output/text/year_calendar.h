/* The calendar in a terminal: a column for each week and a row for each weekday. It is all ASCII,
 * since terminals set up for East Asian text draw boxes and dots twice as wide. */
#ifndef DT_OUTPUT_TEXT_YEAR_CALENDAR_H
#define DT_OUTPUT_TEXT_YEAR_CALENDAR_H

#include "output/text/calendar_key.h"

/* A calendar too long for the screen is shown from `preferred` on. */
void dt_put_year_calendar(dt_sink *sink, const dt_options *options, const dt_feed *feed,
                          const dt_calendar_key *key, dt_day preferred);

#endif
