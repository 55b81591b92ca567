/* A DayType's time-space network: a node for each second at which something happens at a terminal,
 * an arc for each trip, and an arc for each wait from one node of a terminal to its next. */
#ifndef DT_ANALYSIS_EXPORT_NETWORK_H
#define DT_ANALYSIS_EXPORT_NETWORK_H

#include "extract/feed.h"

/* Adds the tables nodes, arcs and terminals, and facts. The result must already use the feed. */
bool dt_add_network(dt_result *result, const dt_feed *feed, const dt_options *options,
                    dt_error *error);

#endif
