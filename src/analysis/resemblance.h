/* Describes a DayType by the typical day that it resembles: "Sunday service less 4 trips". */
#ifndef DT_ANALYSIS_RESEMBLANCE_H
#define DT_ANALYSIS_RESEMBLANCE_H

#include "analysis/phrase.h"
#include "analysis/weekdays.h"

typedef struct {
    dt_weekdays
        typical_of; /* the days of which the other DayType is typical; 0 for no resemblance */
    uint32_t added;
    uint32_t removed;
    double distance;
    bool is_retimed; /* the added trips are the removed ones, a few minutes earlier or later */
} dt_resemblance;

/* One for each DayType; the caller frees the array. A typical day resembles itself. */
dt_resemblance *dt_find_resemblances(const dt_feed *feed, dt_error *error);
void dt_say_resemblance(dt_phrase *phrase, dt_resemblance resemblance);
/* " less 4 trips", " plus 12 trips, less 3" or " with 2 trips changed". */
void dt_say_difference(dt_phrase *phrase, uint32_t added, uint32_t removed);

#endif
