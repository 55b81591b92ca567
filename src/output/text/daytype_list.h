/* The list of DayTypes under the terminal calendar, which is also its legend. */
#ifndef DT_OUTPUT_TEXT_DAYTYPE_LIST_H
#define DT_OUTPUT_TEXT_DAYTYPE_LIST_H

#include "analysis/summary.h"
#include "output/text/calendar_key.h"

void dt_put_daytype_list(dt_sink *sink, const dt_options *options, const dt_feed_summary *summary,
                         const dt_calendar_key *key);

#endif
