#include "input/values.h"

#include "base/number.h"

#include <stdio.h>

enum {
    HOUR = 3600
};

/* Takes 1 to `most` digits; -1 if there is none. */
static int take_number(dt_str *text, size_t most)
{
    int value = 0;
    size_t count = 0;
    for (; count < most && count < text->length && text->data[count] >= '0' &&
           text->data[count] <= '9';
         count++)
        value = value * 10 + (text->data[count] - '0');
    *text = dt_str_after(*text, count);
    return count > 0 ? value : -1;
}

static bool take(dt_str *text, const char *word)
{
    if (!dt_str_starts_any_case(*text, word))
        return false;
    *text = dt_str_after(*text, strlen(word));
    return true;
}

static int32_t apply_half_day(int32_t seconds, dt_str rest)
{
    if (!take(&rest, "\xE2\x80\xAF")) /* the narrow space of recent date libraries */
        rest = dt_str_trim(rest);
    bool morning = dt_str_is_any_case(rest, "am") || dt_str_is_any_case(rest, "a.m.");
    bool afternoon = dt_str_is_any_case(rest, "pm") || dt_str_is_any_case(rest, "p.m.");
    if ((!morning && !afternoon) || seconds >= 13 * HOUR)
        return DT_NO_TIME;
    return seconds % (12 * HOUR) + (afternoon ? 12 * HOUR : 0);
}

static int32_t read_any_time(dt_str text)
{
    int hours = take_number(&text, 5);
    int minutes = take(&text, ":") ? take_number(&text, 2) : -1;
    int seconds = 0;
    if (take(&text, ":")) {
        seconds = take_number(&text, 2);
        if (take(&text, ".") || take(&text, ","))
            while (take(&text, "0"))
                continue;
    }
    /* A rounded 60 does get published, and means just what it says. */
    if (hours < 0 || minutes < 0 || minutes > 60 || seconds < 0 || seconds > 60)
        return DT_NO_TIME;
    int32_t time = hours * HOUR + minutes * 60 + seconds;
    return text.length == 0 ? time : apply_half_day(time, text);
}

int32_t dt_read_time(dt_str text)
{
    if (text.length == 8 && text.data[2] == ':' && text.data[5] == ':') {
        static const unsigned char places[] = {0, 1, 3, 4, 6, 7};
        unsigned digits[6];
        bool plain = true;
        for (int i = 0; i < 6; i++) {
            digits[i] = (unsigned char)text.data[places[i]] - (unsigned)'0';
            plain &= digits[i] < (i == 2 || i == 4 ? 6U : 10U);
        }
        if (plain)
            return (int32_t)((digits[0] * 10 + digits[1]) * HOUR +
                             (digits[2] * 10 + digits[3]) * 60 + digits[4] * 10 + digits[5]);
    }
    return read_any_time(text);
}

static void note_clue(char clue[static 24], dt_str text)
{
    if (clue[0] == '\0')
        (void)snprintf(clue, 24, "%.*s", (int)text.length, text.data);
}

/* Spreadsheets and databases append a time of midnight to a date. */
static dt_str without_midnight(dt_str text)
{
    if (dt_str_ends_any_case(text, "Z"))
        text.length--;
    for (size_t at = 6; at < text.length; at++)
        if ((text.data[at] == ' ' || text.data[at] == 'T') &&
            dt_read_time(dt_str_after(text, at + 1)) == 0)
            return (dt_str){text.data, at};
    return text;
}

static bool take_mark(dt_str *text)
{
    bool marked = take(text, "/") || take(text, "-") || take(text, ".") || take(text, ",");
    return take(text, " ") || marked;
}

/* An English name, in full or cut to at least three letters; -1 if there is none. */
static int take_month_name(dt_str *text)
{
    static const char *const names[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};
    for (int month = 0; month < 12; month++) {
        size_t length = 0;
        while (length < text->length && names[month][length] &&
               (text->data[length] | 0x20) == names[month][length])
            length++;
        if (length >= 3) {
            *text = dt_str_after(*text, length);
            return month + 1;
        }
    }
    return -1;
}

/* Two parts, each a number or a month's name, and then a year of four digits. */
static bool read_year_last(dt_str text, dt_date_clues *clues, dt_written_date *date)
{
    dt_str rest = text;
    int parts[2];
    int named = -1;
    for (int i = 0; i < 2; i++) {
        parts[i] = take_month_name(&rest);
        if (parts[i] > 0 && named < 0)
            named = i;
        else
            parts[i] = parts[i] > 0 ? -1 : take_number(&rest, 2);
        if (!take_mark(&rest))
            return false;
    }
    int year = rest.length == 4 ? take_number(&rest, 4) : -1;
    if (rest.length > 0)
        return false;
    if (named >= 0)
        return dt_day_from_civil((dt_civil){year, parts[named], parts[1 - named]}, date);
    bool day_first = dt_day_from_civil((dt_civil){year, parts[1], parts[0]}, date);
    bool month_first = dt_day_from_civil((dt_civil){year, parts[0], parts[1]}, date);
    if (day_first != month_first) {
        note_clue(day_first ? clues->day_first : clues->month_first, text);
    } else if (day_first && parts[0] != parts[1]) {
        note_clue(clues->ambiguous, text);
        *date = DT_AMBIGUOUS_DATE + (year * 16 + parts[0]) * 16 + parts[1];
    }
    return day_first || month_first;
}

bool dt_read_date(dt_str text, dt_date_clues *clues, dt_written_date *date)
{
    if (dt_parse_date(text, date))
        return true;
    int64_t whole = 0;
    if (text.length > 8 && dt_parse_whole(text, &whole) && whole >= 10000000 && whole <= 99999999)
        return dt_parse_date((dt_str){text.data, 8}, date) &&
               (text.data[8] == '.' || text.data[8] == ',');
    text = without_midnight(text);
    return dt_parse_date(text, date) || read_year_last(text, clues, date);
}

void dt_date_clues_merge(dt_date_clues *clues, const dt_date_clues *more)
{
    note_clue(clues->day_first, dt_str_of(more->day_first));
    note_clue(clues->month_first, dt_str_of(more->month_first));
    note_clue(clues->ambiguous, dt_str_of(more->ambiguous));
}

bool dt_date_order(const dt_date_clues *clues, bool *day_first, dt_error *error)
{
    *day_first = clues->day_first[0] != '\0';
    bool month_first = clues->month_first[0] != '\0';
    if (clues->ambiguous[0] == '\0' || *day_first != month_first)
        return true;
    if (month_first)
        return dt_fail(error, DT_ERROR_INPUT,
                       "the date '%s' is ambiguous, as '%s' has the day first and '%s' the month; "
                       "write dates as YYYYMMDD",
                       clues->ambiguous, clues->day_first, clues->month_first);
    return dt_fail(error, DT_ERROR_INPUT,
                   "the date '%s' is ambiguous, and no other shows whether the day or the month "
                   "comes first; write dates as YYYYMMDD",
                   clues->ambiguous);
}

dt_day dt_settle_ambiguous_date(dt_written_date date, bool day_first)
{
    int packed = date - DT_AMBIGUOUS_DATE;
    int first = packed >> 4 & 15;
    int second = packed & 15;
    dt_day day = 0;
    dt_day_from_civil(
        (dt_civil){packed >> 8, day_first ? second : first, day_first ? first : second}, &day);
    return day;
}
