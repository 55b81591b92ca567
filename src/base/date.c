#include "base/date.h"

static bool is_leap(int year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static dt_day new_year(int year)
{
    int past = year - 1;
    return DT_FIRST_DAY + past * 365 + past / 4 - past / 100 + past / 400;
}

/* `month` may be 13, for the length of the year. */
static int days_before_month(int year, int month)
{
    static const int before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    return before[month - 1] + (month > 2 && is_leap(year));
}

bool dt_day_from_civil(dt_civil civil, dt_day *day)
{
    if (civil.year < 1 || civil.year > 9999 || civil.month < 1 || civil.month > 12 || civil.day < 1)
        return false;
    int into_year = days_before_month(civil.year, civil.month) + civil.day - 1;
    if (into_year >= days_before_month(civil.year, civil.month + 1))
        return false;
    *day = new_year(civil.year) + into_year;
    return true;
}

dt_civil dt_day_to_civil(dt_day day)
{
    /* Both estimates are right or one too low. 400 years have 146,097 days. */
    int year = (int)((int64_t)(day - DT_FIRST_DAY) * 400 / 146097) + 1;
    year += day >= new_year(year + 1);
    int into_year = day - new_year(year);
    int month = into_year / 32 + 1;
    month += into_year >= days_before_month(year, month + 1);
    return (dt_civil){year, month, into_year - days_before_month(year, month) + 1};
}

int dt_weekday(dt_day day)
{
    /* The first day was a Monday. */
    return ((day - DT_FIRST_DAY) % 7 + 7) % 7;
}

const char *dt_weekday_name(int weekday)
{
    static const char names[][4] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return names[weekday];
}

const char *dt_month_name(int month)
{
    static const char names[][4] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                    "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    return names[month - 1];
}

/* Reads up to `most` digits from `*at`; -1 if there are fewer than `least`. */
static int take_digits(dt_str text, size_t *at, size_t least, size_t most)
{
    int value = 0;
    size_t start = *at;
    while (*at < text.length && *at - start < most && text.data[*at] >= '0' &&
           text.data[*at] <= '9')
        value = value * 10 + (text.data[(*at)++] - '0');
    return *at - start >= least ? value : -1;
}

bool dt_parse_date(dt_str text, dt_day *day)
{
    if (text.length < 8)
        return false;
    char mark = text.data[4];
    size_t gap = mark == '-' || mark == '/' || mark == '.';
    size_t at = 0;
    dt_civil civil = {.year = take_digits(text, &at, 4, 4)};
    at += gap;
    civil.month = take_digits(text, &at, 2 - gap, 2);
    if (gap && (at == text.length || text.data[at++] != mark))
        return false;
    civil.day = take_digits(text, &at, 2 - gap, 2);
    return at == text.length && dt_day_from_civil(civil, day);
}

static char *put_digits(char *out, uint32_t value, int count)
{
    for (int i = count - 1; i >= 0; i--, value /= 10)
        out[i] = (char)('0' + value % 10);
    return out + count;
}

dt_short_text dt_date_text(dt_day day)
{
    dt_civil civil = dt_day_to_civil(day);
    dt_short_text out = {"0000-00-00"};
    put_digits(out.text, (uint32_t)civil.year, 4);
    put_digits(out.text + 5, (uint32_t)civil.month, 2);
    put_digits(out.text + 8, (uint32_t)civil.day, 2);
    return out;
}

dt_short_text dt_time_text(int32_t seconds)
{
    dt_short_text out = {"-"};
    uint32_t size = seconds < 0 ? 0U - (uint32_t)seconds : (uint32_t)seconds;
    int hour_digits = 2;
    for (uint32_t rest = size / 360000; rest > 0; rest /= 10)
        hour_digits++;
    char *at = put_digits(out.text + (seconds < 0), size / 3600, hour_digits);
    *at++ = ':';
    at = put_digits(at, size / 60 % 60, 2);
    *at++ = ':';
    put_digits(at, size % 60, 2);
    return out;
}
