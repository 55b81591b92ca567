/* Sets of weekdays, and their names. */
#ifndef DT_ANALYSIS_WEEKDAYS_H
#define DT_ANALYSIS_WEEKDAYS_H

#include "base/date.h"

/* Bit 0 is Monday. */
typedef unsigned dt_weekdays;

enum {
    DT_MON_TO_FRI = 0x1F,
    DT_MON_TO_SAT = 0x3F,
    DT_WEEKEND = 0x60,
    DT_EVERY_DAY = 0x7F
};

static inline dt_weekdays dt_weekday_bit(dt_day day)
{
    return 1U << dt_weekday(day);
}

/* Stretches of consecutive days, where Monday follows Sunday: 2 for Mon-Wed/Sat. */
unsigned dt_weekday_stretches(dt_weekdays weekdays);
/* "Sat", "Sun-Thu", "Mon/Wed-Fri" or "Daily". */
dt_short_text dt_weekdays_text(dt_weekdays weekdays);
/* What to call one date on any of these days: "Monday", "weekday", "weekend day" or "date". */
const char *dt_weekdays_noun(dt_weekdays weekdays);

#endif
