/* Dates of the Gregorian calendar, and times on a service day. */
#ifndef DT_BASE_DATE_H
#define DT_BASE_DATE_H

#include "base/str.h"

/* Days since 1970-01-01. */
typedef int32_t dt_day;
#define DT_FIRST_DAY (-719162) /* 0001-01-01 */
#define DT_LAST_DAY 2932896    /* 9999-12-31 */

#define DT_NO_TIME INT32_MIN

typedef struct {
    int year;
    int month; /* from 1 */
    int day;   /* from 1 */
} dt_civil;

enum {
    DT_MONDAY = 0,
    DT_FRIDAY = 4,
    DT_SATURDAY = 5,
    DT_SUNDAY = 6
};

/* False when there is no such date in the years 1 to 9999. */
bool dt_day_from_civil(dt_civil civil, dt_day *day);
dt_civil dt_day_to_civil(dt_day day);
/* 0 for Monday to 6 for Sunday. */
int dt_weekday(dt_day day);
const char *dt_weekday_name(int weekday); /* "Mon" */
const char *dt_month_name(int month);     /* "Jan" */

/* YYYYMMDD, or year first with '-', '/' or '.'. */
bool dt_parse_date(dt_str text, dt_day *day);

/* Returned by value, so that `dt_date_text(day).text` can stand in a printf call. */
typedef struct {
    char text[16];
} dt_short_text;

dt_short_text dt_date_text(dt_day day);      /* YYYY-MM-DD */
dt_short_text dt_time_text(int32_t seconds); /* HH:MM:SS, with more hour digits if needed */

#endif
