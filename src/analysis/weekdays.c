#include "analysis/weekdays.h"

#include <stdio.h>

static bool has(dt_weekdays weekdays, int weekday)
{
    return (weekdays >> (weekday % 7)) & 1;
}

static bool starts_stretch(dt_weekdays weekdays, int weekday)
{
    return has(weekdays, weekday) && !has(weekdays, weekday + 6);
}

unsigned dt_weekday_stretches(dt_weekdays weekdays)
{
    unsigned count = weekdays == DT_EVERY_DAY;
    for (int weekday = 0; weekday < 7; weekday++)
        count += starts_stretch(weekdays, weekday);
    return count;
}

dt_short_text dt_weekdays_text(dt_weekdays weekdays)
{
    dt_short_text out = {"Daily"};
    size_t used = 0;
    for (int first = 0; first < 7; first++) {
        if (!starts_stretch(weekdays, first))
            continue;
        int last = first;
        while (has(weekdays, last + 1))
            last++;
        used += (size_t)snprintf(out.text + used, sizeof out.text - used, "%s%s%s%s",
                                 used ? "/" : "", dt_weekday_name(first), last > first ? "-" : "",
                                 last > first ? dt_weekday_name(last % 7) : "");
    }
    return out;
}

const char *dt_weekdays_noun(dt_weekdays weekdays)
{
    static const char *const names[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                        "Friday", "Saturday", "Sunday"};
    for (size_t weekday = 0; weekday < 7; weekday++)
        if (weekdays == 1U << weekday)
            return names[weekday];
    if (!(weekdays & DT_WEEKEND))
        return "weekday";
    return weekdays == DT_WEEKEND ? "weekend day" : "date";
}
