/* A line of text built piece by piece, and dates as people write them. */
#ifndef DT_ANALYSIS_PHRASE_H
#define DT_ANALYSIS_PHRASE_H

#include "analysis/complete_period.h"

/* Zeroed at first. What does not fit is cut between characters. */
typedef struct {
    char text[400];
    size_t length;
} dt_phrase;

void dt_say(dt_phrase *phrase, const char *format, ...) DT_PRINTF(2, 3);
/* "1 trip", "4,200 trips" */
void dt_say_counted(dt_phrase *phrase, int64_t count, const char *singular);
/* "2 Sep" or "2 Sep 2025" */
void dt_say_date(dt_phrase *phrase, dt_day day, bool with_year);
/* The same after the weekday: "Tue 2 Sep" */
void dt_say_day(dt_phrase *phrase, dt_day day, bool with_year);
/* "Tue 2 Sep, Mon 13 Oct and Tue 11 Nov 2025"; without the "and" unless the list `is_whole`. */
void dt_say_days(dt_phrase *phrase, const dt_day *days, size_t count, bool is_whole,
                 bool with_year);
/* "2 to 19 Sep", "2 Sep to 19 Dec 2025", with `joint` in place of "to"; one date if that is all. */
void dt_say_period(dt_phrase *phrase, dt_period period, const char *joint, bool with_year);
/* What comes before an item of a list such as "a, b and c". */
const char *dt_list_joint(size_t index, size_t count);

#endif
