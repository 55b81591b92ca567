/* The DayTypes that an export covers. */
#ifndef DT_ANALYSIS_EXPORT_CHOICE_H
#define DT_ANALYSIS_EXPORT_CHOICE_H

#include "extract/feed.h"

typedef struct {
    uint32_t first;
    uint32_t end; /* one past the last */
} dt_daytype_range;

/* The one that the option "daytype" names, or else all. Adds the fact "daytype", null for all. */
bool dt_choose_daytypes(dt_result *result, const dt_feed *feed, const dt_options *options,
                        dt_daytype_range *range, dt_error *error);

#endif
