#include "analysis/demand/hours.h"

#include "base/number.h"

#include <stdio.h>

enum {
    MOST_HOURS = 48
};

dt_interval dt_interval_between(int32_t start, int32_t end)
{
    if (start == DT_NO_TIME)
        return end == DT_NO_TIME ? DT_WHOLE_DAY : (dt_interval){0, end};
    if (end == DT_NO_TIME)
        return (dt_interval){start, INT32_MAX};
    return (dt_interval){start, end > start ? end : end + DT_DAY_HOURS * DT_HOUR};
}

static int32_t read_hour(dt_str text)
{
    text = dt_str_trim(text);
    text.length -= dt_str_ends_any_case(text, "h");
    int64_t hour = 0;
    if (dt_parse_whole(text, &hour))
        return hour >= 0 && hour < MOST_HOURS ? (int32_t)hour * DT_HOUR : DT_NO_TIME;
    int digits = 0;
    while ((size_t)digits < text.length && text.data[digits] >= '0' && text.data[digits] <= '9')
        digits++;
    char clock[24];
    if (memchr(text.data, ':', text.length) || text.length > sizeof clock - sizeof ":00")
        return dt_read_time(text);
    (void)snprintf(clock, sizeof clock, "%.*s:00%.*s", digits, text.data, (int)text.length - digits,
                   text.data + digits);
    /* Only AM or PM may follow, not further digits after a point. */
    return dt_str_ends_any_case(text, "m") || dt_str_ends_any_case(text, "m.")
               ? dt_read_time(dt_str_of(clock))
               : DT_NO_TIME;
}

bool dt_read_interval(dt_str text, dt_interval *interval)
{
    static const char *const dashes[] = {"-", "\xE2\x80\x93", " to "};
    for (size_t i = 0; i < sizeof dashes / sizeof dashes[0]; i++) {
        const char *dash = memmem(text.data, text.length, dashes[i], strlen(dashes[i]));
        if (!dash)
            continue;
        size_t before = (size_t)(dash - text.data);
        int32_t start = read_hour((dt_str){text.data, before});
        dt_str rest = dt_str_after(text, before + strlen(dashes[i]));
        int32_t end = read_hour(rest);
        /* In "7-8 PM" the half of the day is given once for both. */
        if (dt_str_ends_any_case(rest, "pm") && start > 0 && end - start > 12 * DT_HOUR &&
            !dt_str_ends_any_case(dt_str_trim((dt_str){text.data, before}), "m"))
            start += 12 * DT_HOUR;
        *interval = dt_interval_between(start, end);
        return start != DT_NO_TIME && end != DT_NO_TIME;
    }
    int32_t time = read_hour(text);
    *interval = (dt_interval){time, time + 1};
    return time != DT_NO_TIME;
}

int dt_interval_hour(dt_interval interval)
{
    int hour = interval.start / DT_HOUR;
    return (interval.end - 1) / DT_HOUR == hour ? hour % DT_DAY_HOURS : DT_ALL_DAY;
}

static dt_str without_zone(dt_str time)
{
    for (size_t at = 0; at < time.length; at++)
        if (time.data[at] == '+' || time.data[at] == '-' || time.data[at] == 'Z')
            return dt_str_trim((dt_str){time.data, at});
    return time;
}

bool dt_read_moment(dt_str text, dt_date_clues *clues, dt_written_date *date, int32_t *time)
{
    *time = DT_NO_TIME;
    const char *colon = memchr(text.data, ':', text.length);
    size_t at = colon ? (size_t)(colon - text.data) : 0;
    while (at > 0 && text.data[at] != ' ' && text.data[at] != 'T')
        at--;
    if (at == 0)
        return dt_read_date(text, clues, date);
    *time = dt_read_time(without_zone(dt_str_after(text, at + 1)));
    at -= text.data[at - 1] == ',';
    return *time != DT_NO_TIME && dt_read_date(dt_str_trim((dt_str){text.data, at}), clues, date);
}
