/* Times and dates as feeds and spreadsheets spell them. */
#ifndef DT_INPUT_VALUES_H
#define DT_INPUT_VALUES_H

#include "base/date.h"
#include "base/error.h"

/* H:MM:SS or H:MM with any number of hours, or a clock time with AM or PM; else DT_NO_TIME. */
int32_t dt_read_time(dt_str text);

/* A date such as 01/02/2026 means nothing until some other value settles the order, so dates are
 * read in two steps: collect them with their clues, then settle them. */
typedef int32_t dt_written_date;

/* Zeroed at first. Each text is the first value of its kind, or empty. */
typedef struct {
    char day_first[24];
    char month_first[24];
    char ambiguous[24];
} dt_date_clues;

/* False when `text` is no date in any order. */
bool dt_read_date(dt_str text, dt_date_clues *clues, dt_written_date *date);
void dt_date_clues_merge(dt_date_clues *clues, const dt_date_clues *more);
/* Fails when dates depend on an order that the clues leave open or contradict. */
bool dt_date_order(const dt_date_clues *clues, bool *day_first, dt_error *error);

/* Above every dt_day: the two readings of an ambiguous date are packed past it. */
#define DT_AMBIGUOUS_DATE (1 << 23)

dt_day dt_settle_ambiguous_date(dt_written_date date, bool day_first);

static inline dt_day dt_settle_date(dt_written_date date, bool day_first)
{
    return date < DT_AMBIGUOUS_DATE ? date : dt_settle_ambiguous_date(date, day_first);
}

#endif
