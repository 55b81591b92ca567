/* The typical weekday, Saturday and Sunday: of the DayTypes that run on such dates, the one with
 * the least summed exact distance to all of them, and the earlier on a tie. */
#ifndef DT_ANALYSIS_TYPICAL_DAYS_H
#define DT_ANALYSIS_TYPICAL_DAYS_H

#include "extract/feed.h"

typedef enum {
    DT_KIND_WEEKDAY,
    DT_KIND_SATURDAY,
    DT_KIND_SUNDAY,
    DT_DAY_KINDS
} dt_day_kind;

static inline dt_day_kind dt_day_kind_of(int weekday)
{
    return weekday <= DT_FRIDAY ? DT_KIND_WEEKDAY : (dt_day_kind)(weekday - DT_FRIDAY);
}

/* "weekday", "Saturday" or "Sunday". */
const char *dt_day_kind_name(dt_day_kind kind);

typedef struct {
    uint32_t daytype[DT_DAY_KINDS]; /* DT_NONE when no such date has service */
    dt_day date[DT_DAY_KINDS];      /* the first such date on which it runs */
    /* False past DT_MAX_COMPARED_DAYTYPES, where only the likeliest DayTypes are tried. */
    bool is_proven;
} dt_typical_days;

bool dt_find_typical_days(const dt_feed *feed, const dt_options *options, dt_typical_days *typical,
                          dt_error *error);

#endif
