/* Schedules that a caller lists trip by trip, in the form that a feed's DayTypes have. */
#ifndef DT_COMPARE_GIVEN_SCHEDULES_H
#define DT_COMPARE_GIVEN_SCHEDULES_H

#include "extract/schedules.h"

/* Repeated trips collapse, and a schedule may be empty. Free `schedules` also after a failure. */
bool dt_schedules_of_trips(const dt_trip *trips, size_t trip_count, size_t schedule_count,
                           dt_schedules *schedules, dt_error *error);

#endif
