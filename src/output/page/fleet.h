/* The section of a report on the vehicles that each DayType needs. */
#ifndef DT_OUTPUT_PAGE_FLEET_H
#define DT_OUTPUT_PAGE_FLEET_H

#include "extract/feed.h"
#include "output/page/page.h"

/* Adds the table "fleet" to the result, which must already use the feed. */
bool dt_add_fleet_section(dt_result *result, const dt_feed *feed, const dt_options *options,
                          dt_page_section *section, dt_error *error);

#endif
