/* The holidays that a user lists, as CSV or iCalendar. */
#ifndef DT_ANALYSIS_HOLIDAYS_H
#define DT_ANALYSIS_HOLIDAYS_H

#include "analysis/complete_period.h"

/* Set `period` and zero the rest. */
typedef struct {
    dt_period period;  /* other dates are dropped */
    uint32_t *name_on; /* for each date of the period: 0, or its index in `names` plus one */
    dt_intern names;   /* a name may be empty */
    uint64_t listed;   /* dates and rules, inside the period or not */
} dt_holidays;

/* Reads the file that the option "holidays" names, and gives `result` any warnings. */
bool dt_read_holidays(dt_holidays *holidays, dt_result *result, const dt_options *options,
                      dt_error *error);
void dt_holidays_free(dt_holidays *holidays);

/* The index of the holiday's name, or DT_NONE. */
static inline uint32_t dt_holiday_on(const dt_holidays *holidays, dt_day day)
{
    if (!holidays->name_on || day < holidays->period.first || day > holidays->period.last)
        return DT_NONE;
    return holidays->name_on[day - holidays->period.first] - 1;
}

static inline bool dt_is_holiday(const dt_holidays *holidays, dt_day day)
{
    return dt_holiday_on(holidays, day) != DT_NONE;
}

/* ---- For the reader of each format ---- */

typedef struct {
    dt_holidays *holidays;
    const char *name; /* of the file */
    const dt_source *source;
    const dt_options *options;
    dt_warnings *warnings;
    dt_error *error;
} dt_holiday_file;

enum {
    DT_LONGEST_HOLIDAY = 366 /* days */
};

/* A date that is listed twice keeps its first name. */
bool dt_add_holiday(const dt_holiday_file *file, dt_period dates, dt_str name);
bool dt_read_holiday_table(const dt_holiday_file *file);
/* Changes the text as it unfolds the lines. */
bool dt_read_icalendar(const dt_holiday_file *file, dt_bytes *text);

#endif
