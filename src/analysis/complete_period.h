/* Many feeds start or end with weeks in which only a few of their services run. The complete
 * period is what lies between those thin ends. */
#ifndef DT_ANALYSIS_COMPLETE_PERIOD_H
#define DT_ANALYSIS_COMPLETE_PERIOD_H

#include "extract/feed.h"

/* Both its dates have service. */
bool dt_find_complete_period(const dt_feed *feed, dt_period *period, dt_error *error);

#endif
