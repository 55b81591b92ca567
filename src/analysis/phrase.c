#include "analysis/phrase.h"

#include "base/number_text.h"

#include <stdarg.h>
#include <stdio.h>

void dt_say(dt_phrase *phrase, const char *format, ...)
{
    char piece[sizeof phrase->text + 4];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(piece, sizeof piece, format, arguments);
    va_end(arguments);
    size_t length = dt_utf8_prefix(dt_str_of(piece), sizeof phrase->text - 1 - phrase->length);
    memcpy(phrase->text + phrase->length, piece, length);
    phrase->length += length;
    phrase->text[phrase->length] = '\0';
}

void dt_say_counted(dt_phrase *phrase, int64_t count, const char *singular)
{
    dt_say(phrase, "%s %s%s", dt_count_text(count).text, singular, count == 1 ? "" : "s");
}

void dt_say_date(dt_phrase *phrase, dt_day day, bool with_year)
{
    dt_civil civil = dt_day_to_civil(day);
    dt_say(phrase, "%d %s", civil.day, dt_month_name(civil.month));
    if (with_year)
        dt_say(phrase, " %d", civil.year);
}

void dt_say_day(dt_phrase *phrase, dt_day day, bool with_year)
{
    dt_say(phrase, "%s ", dt_weekday_name(dt_weekday(day)));
    dt_say_date(phrase, day, with_year);
}

void dt_say_days(dt_phrase *phrase, const dt_day *days, size_t count, bool is_whole, bool with_year)
{
    for (size_t i = 0; i < count; i++) {
        bool is_last = i + 1 == count;
        bool ends_year =
            is_last || dt_day_to_civil(days[i]).year != dt_day_to_civil(days[i + 1]).year;
        dt_say(phrase, "%s", dt_list_joint(i, count + !is_whole));
        dt_say_day(phrase, days[i], with_year && ends_year);
    }
}

void dt_say_period(dt_phrase *phrase, dt_period period, const char *joint, bool with_year)
{
    dt_civil first = dt_day_to_civil(period.first);
    dt_civil last = dt_day_to_civil(period.last);
    if (period.first != period.last) {
        if (first.year == last.year && first.month == last.month)
            dt_say(phrase, "%d", first.day);
        else
            dt_say_date(phrase, period.first, with_year && first.year != last.year);
        dt_say(phrase, " %s ", joint);
    }
    dt_say_date(phrase, period.last, with_year);
}

const char *dt_list_joint(size_t index, size_t count)
{
    if (index == 0)
        return "";
    return index + 1 == count ? " and " : ", ";
}
