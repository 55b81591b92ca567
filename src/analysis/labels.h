/* A name for each DayType, made from its dates: "Mon-Fri, 2 Sep to 19 Dec, except 3 dates", or
 * "4 weekdays, Sunday service less 4 trips". The cost grows with neither the length of the calendar
 * nor the square of the DayTypes. */
#ifndef DT_ANALYSIS_LABELS_H
#define DT_ANALYSIS_LABELS_H

#include "extract/feed.h"

/* Both are ASCII. */
typedef struct {
    char text[160];
    char weekdays[32]; /* for axes: "Mon-Fri", "Sat", "Daily"; at most 15 characters */
} dt_label;

/* One for each DayType; the caller frees the array. */
dt_label *dt_labels(const dt_feed *feed, dt_error *error);

#endif
