/* The charts of ridership. */
#ifndef DT_OUTPUT_FIGURE_DEMAND_H
#define DT_OUTPUT_FIGURE_DEMAND_H

#include "analysis/demand/demand.h"
#include "analysis/ranking.h"

/* A dot for each date. `ranked` has all DayTypes; the first few get a colour of their own. */
bool dt_draw_daily_boardings(dt_sink *sink, const dt_demand_study *study, const dt_ranked *ranked,
                             dt_error *error);

/* The shares of boardings and of service in each hour. Draws nothing without hourly counts. */
void dt_draw_hourly_shares(dt_sink *sink, const dt_demand_study *study, uint32_t daytype);

#endif
