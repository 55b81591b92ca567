/* The part of a day that a count covers, as ridership files write it. */
#ifndef DT_ANALYSIS_DEMAND_HOURS_H
#define DT_ANALYSIS_DEMAND_HOURS_H

#include "input/values.h"

enum {
    DT_HOUR = 3600,
    DT_DAY_HOURS = 24,
    DT_ALL_DAY = -1 /* in place of an hour */
};

/* Seconds; the end is not included. A time alone lasts one second. */
typedef struct {
    int32_t start;
    int32_t end;
} dt_interval;

#define DT_WHOLE_DAY ((dt_interval){0, INT32_MAX})

/* An end that is not after its start is on the next day. Either may be DT_NO_TIME. */
dt_interval dt_interval_between(int32_t start, int32_t end);
/* 7, 07:15, 7 AM, 7h, or two of these around a dash. */
bool dt_read_interval(dt_str text, dt_interval *interval);
/* The hour of the clock, 0 to 23, that holds all of the interval; else DT_ALL_DAY. */
int dt_interval_hour(dt_interval interval);

/* A date with or without a time after it; `time` is then DT_NO_TIME. A zone is ignored. */
bool dt_read_moment(dt_str text, dt_date_clues *clues, dt_written_date *date, int32_t *time);

#endif
