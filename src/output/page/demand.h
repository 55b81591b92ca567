/* Ridership against DayTypes, as a page and as a section of a report. */
#ifndef DT_OUTPUT_PAGE_DEMAND_H
#define DT_OUTPUT_PAGE_DEMAND_H

#include "analysis/demand/demand.h"
#include "output/page/page.h"

/* Reads the file that the option "ridership" names, and adds the tables of `demand` to the result,
 * which must already use the feed. */
bool dt_add_demand_section(dt_result *result, const dt_feed *feed, const dt_options *options,
                           dt_page_section *section, dt_error *error);

/* The context is a dt_demand_study. */
bool dt_render_demand_page(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error);

#endif
