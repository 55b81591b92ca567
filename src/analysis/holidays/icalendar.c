/* Holidays as iCalendar. Time zones are not looked up: an event with times covers the dates on
 * which it includes noon, which also suits a whole day that was written in UTC. */
#include "analysis/holidays/holidays.h"

#include "analysis/holidays/events.h"
#include "analysis/holidays/yearly_rule.h"
#include "base/number.h"

enum {
    DAY = 86400,
    NOON = DAY / 2,
    NAME_SIZE = 200
};

static const dt_warning_kind unknown_rule = {
    "holiday_rule_not_understood", "event",
    "with a rule that is not understood, taken on the listed dates only (yearly rules by month, "
    "day and weekday are)"};
static const dt_warning_kind too_long = {"holiday_too_long", "event", "of over a year, left out"};

typedef struct {
    const dt_holiday_file *file;
    dt_events events;
    dt_intern dropped; /* the keys of occurrences that were excluded or moved */
    dt_bytes key;
} calendar;

typedef struct {
    dt_event event;
    dt_str series; /* what its occurrences are dropped by */
    dt_day start;
    dt_period covered; /* days from the date of an occurrence */
    dt_str name;
} holiday_event;

static bool reject(const calendar *source, dt_event_value value, const char *expected)
{
    return dt_fail(source->file->error, DT_ERROR_INPUT, "%s, line %u: '%.*s' is not %s",
                   source->file->name, value.line, DT_STR_ARGS(value.value), expected);
}

/* 20261225 or 20261225T090000, with or without a Z; `seconds` count from the start of `day`. */
static bool read_moment(const calendar *source, dt_event_value value, dt_day *day, int64_t *seconds)
{
    dt_str time = value.value;
    int64_t clock = 0;
    bool ok = dt_parse_date(dt_take_until(&time, 'T'), day) &&
              (time.length == 0 || dt_parse_whole(dt_take_until(&time, 'Z'), &clock)) &&
              clock >= 0 && clock <= 240000;
    *seconds = clock / 10000 * 3600 + clock / 100 % 100 * 60 + clock % 100;
    return ok || reject(source, value, "a date such as 20261225");
}

/* P1D, P2W or P1DT12H30M. */
static bool read_duration(const calendar *source, dt_event_value value, int64_t *seconds)
{
    static const char units[] = "WDHMS";
    static const int64_t unit_seconds[] = {7 * (int64_t)DAY, DAY, 3600, 60, 1};
    dt_str text = value.value;
    bool ok = dt_take_until(&text, 'P').length <= dt_str_starts_any_case(value.value, "+");
    bool in_time = false;
    int64_t number = 0;
    *seconds = 0;
    for (size_t i = 0; ok && i < text.length; i++) {
        char c = text.data[i];
        const char *unit = memchr(units, c, in_time ? 5 : 2);
        in_time |= c == 'T';
        *seconds += unit ? number * unit_seconds[unit - units] : 0;
        bool is_digit = c >= '0' && c <= '9';
        number = is_digit ? number * 10 + (c - '0') : 0;
        ok = (unit || is_digit || c == 'T') && number < 1000000 && i < 64;
    }
    return (ok && number == 0) || reject(source, value, "a duration such as P1D");
}

static bool read_extent(const calendar *source, holiday_event *holiday)
{
    dt_event_value start = dt_event_get(&source->events, holiday->event, DT_EVENT_DTSTART);
    dt_event_value end = dt_event_get(&source->events, holiday->event, DT_EVENT_DTEND);
    dt_event_value duration = dt_event_get(&source->events, holiday->event, DT_EVENT_DURATION);
    if (!start.line)
        return dt_fail(source->file->error, DT_ERROR_INPUT, "%s, line %u: the event has no DTSTART",
                       source->file->name, holiday->event.line);
    int64_t from = 0;
    int64_t to = 0;
    dt_day end_day = 0;
    if (!read_moment(source, start, &holiday->start, &from) ||
        (end.line && !read_moment(source, end, &end_day, &to)) ||
        (!end.line && duration.line && !read_duration(source, duration, &to)))
        return false;
    to += end.line ? (int64_t)(end_day - holiday->start) * DAY : from;
    dt_period noons = {from > NOON, (dt_day)((DT_MAX(to, 0) + NOON - 1) / DAY) - 1};
    holiday->covered = noons.first <= noons.last ? noons : (dt_period){0, 0};
    return true;
}

/* Undoes the escapes of text. Bytes that are not UTF-8, which the format forbids, are spelled out.
 */
static dt_str read_name(dt_str text, char name[static NAME_SIZE])
{
    char plain[NAME_SIZE];
    size_t length = 0;
    size_t end = dt_utf8_prefix(text, sizeof plain);
    for (size_t i = 0; i < end; i++) {
        bool is_escape = text.data[i] == '\\' && i + 1 < end;
        plain[length] = text.data[i += is_escape];
        if (is_escape && (plain[length] == 'n' || plain[length] == 'N'))
            plain[length] = ' ';
        length++;
    }
    return (dt_str){name, dt_escape_controls((dt_str){plain, length}, name, NAME_SIZE)};
}

/* An event's own exceptions go by its line, and those that other events make by its UID. */
static bool make_key(calendar *source, uint32_t line, dt_str uid, dt_day day, dt_str *key)
{
    const int64_t numbers[] = {line, day};
    source->key.count = 0;
    bool ok = dt_bytes_append(&source->key, numbers, sizeof numbers, source->file->error) &&
              dt_bytes_append(&source->key, uid.data, uid.length, source->file->error);
    *key = (dt_str){source->key.items, source->key.count};
    return ok;
}

static bool note_dropped(calendar *source, dt_event event, dt_event_value list)
{
    bool is_own = list.property == DT_EVENT_EXDATE;
    dt_str uid = is_own ? dt_str_of("") : dt_event_get(&source->events, event, DT_EVENT_UID).value;
    for (dt_str rest = list.value; rest.length > 0;) {
        list.value = dt_take_until(&rest, ',');
        dt_day day = 0;
        int64_t seconds = 0;
        dt_str key;
        uint32_t index = 0;
        if (!read_moment(source, list, &day, &seconds) ||
            !make_key(source, is_own ? event.line : 0, uid, day, &key) ||
            !dt_intern_add(&source->dropped, key, &index, source->file->error))
            return false;
    }
    return true;
}

static bool add_occurrence(calendar *source, const holiday_event *holiday, dt_day day)
{
    dt_str key;
    if (!make_key(source, holiday->event.line, dt_str_of(""), day, &key))
        return false;
    if (dt_intern_find(&source->dropped, key) != DT_NONE)
        return true;
    if (!make_key(source, 0, holiday->series, day, &key))
        return false;
    dt_period dates = {day + holiday->covered.first, day + holiday->covered.last};
    return (holiday->series.length > 0 && dt_intern_find(&source->dropped, key) != DT_NONE) ||
           dt_add_holiday(source->file, dates, holiday->name);
}

static bool add_rule_dates(calendar *source, const holiday_event *holiday, dt_event_value value)
{
    const dt_holiday_file *file = source->file;
    dt_yearly_rule rule;
    if (value.property != DT_EVENT_RRULE ||
        !dt_parse_yearly_rule(value.value, holiday->start, &rule)) {
        dt_warn_line(file->warnings, &unknown_rule, file->name, value.line);
        return true;
    }
    dt_day last = file->holidays->period.last;
    dt_day day = dt_next_yearly_date(&rule, holiday->start, holiday->start, last);
    for (int64_t count = 1; count < rule.count && day <= last; count++) {
        if (!add_occurrence(source, holiday, day))
            return false;
        day = dt_next_yearly_date(&rule, holiday->start, day, last);
    }
    return dt_report_progress(file->options, "Reading holidays", 0, 0, file->error);
}

static bool add_listed_dates(calendar *source, const holiday_event *holiday, dt_event_value list)
{
    for (dt_str rest = list.value; rest.length > 0;) {
        list.value = dt_take_until(&rest, ',');
        dt_day day = 0;
        int64_t seconds = 0;
        if (memchr(list.value.data, '/', list.value.length))
            return reject(source, list, "a date; write a period as an event of its own");
        if (!read_moment(source, list, &day, &seconds) || !add_occurrence(source, holiday, day))
            return false;
    }
    return true;
}

static bool add_event(calendar *source, dt_event event)
{
    const dt_events *events = &source->events;
    if (dt_str_is_any_case(dt_event_get(events, event, DT_EVENT_STATUS).value, "CANCELLED"))
        return true;
    char name[NAME_SIZE];
    bool replaces = dt_event_get(events, event, DT_EVENT_RECURRENCE_ID).line != 0;
    holiday_event holiday = {
        .event = event,
        .series = replaces ? dt_str_of("") : dt_event_get(events, event, DT_EVENT_UID).value,
        .name = read_name(dt_event_get(events, event, DT_EVENT_SUMMARY).value, name)};
    if (!read_extent(source, &holiday))
        return false;
    if (holiday.covered.last >= DT_LONGEST_HOLIDAY) {
        dt_warn_line(source->file->warnings, &too_long, source->file->name, event.line);
        return true;
    }
    bool ok = add_occurrence(source, &holiday, holiday.start);
    for (size_t i = 0; ok && i < event.value_count; i++) {
        dt_event_value value = events->values.items[event.first_value + i];
        if (value.property == DT_EVENT_RDATE)
            ok = add_listed_dates(source, &holiday, value);
        else if (value.property == DT_EVENT_RRULE || value.property == DT_EVENT_EXRULE)
            ok = add_rule_dates(source, &holiday, value);
    }
    return ok;
}

static bool note_all_dropped(calendar *source, dt_event event)
{
    for (size_t i = 0; i < event.value_count; i++) {
        dt_event_value value = source->events.values.items[event.first_value + i];
        bool drops = value.property == DT_EVENT_EXDATE || value.property == DT_EVENT_RECURRENCE_ID;
        if (drops && !note_dropped(source, event, value))
            return false;
    }
    return true;
}

bool dt_read_icalendar(const dt_holiday_file *file, dt_bytes *text)
{
    calendar source = {.file = file};
    bool ok = dt_read_events(text, &source.events, file->error);
    if (!ok)
        dt_error_prefix(file->error, "%s: ", file->name);
    for (size_t i = 0; ok && i < source.events.list.count; i++)
        ok = note_all_dropped(&source, source.events.list.items[i]);
    for (size_t i = 0; ok && i < source.events.list.count; i++)
        ok = add_event(&source, source.events.list.items[i]);
    file->holidays->listed = source.events.list.count;
    dt_events_free(&source.events);
    dt_intern_free(&source.dropped);
    free(source.key.items);
    return ok;
}
