/* A feed's calendar, with the number and colour of its DayType on each date. */
#ifndef DT_OUTPUT_FIGURE_SERVICE_CALENDAR_H
#define DT_OUTPUT_FIGURE_SERVICE_CALENDAR_H

#include "analysis/labels.h"
#include "output/figure/figure.h"

/* One for each DayType; the caller frees the array. The DayTypes with the most dates get the
 * colours that differ most. With more than DT_PALETTE_SIZE, a colour shows the number of trips. */
dt_colour *dt_daytype_colours(const dt_feed *feed, dt_error *error);

/* In a page its id is "service-calendar". */
bool dt_draw_service_calendar(dt_sink *sink, dt_placement placement, const dt_feed *feed,
                              const dt_label *labels, dt_error *error);

#endif
