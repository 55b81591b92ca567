#include "analysis/holidays/events.h"

static const char *const property_names[DT_EVENT_PROPERTIES] = {
    "DTSTART",       "DTEND", "DURATION", "SUMMARY", "STATUS", "UID",
    "RECURRENCE-ID", "RRULE", "EXRULE",   "RDATE",   "EXDATE"};

typedef struct {
    char *at;
    char *end;
    uint32_t line; /* of `at` */
} line_reader;

static void skip_line_end(line_reader *lines)
{
    char *after_returns = lines->at;
    while (after_returns < lines->end && *after_returns == '\r')
        after_returns++;
    bool has_feed = after_returns < lines->end && *after_returns == '\n';
    lines->at = has_feed ? after_returns + 1 : after_returns;
    lines->line++;
}

/* A line that starts with a space or a tab continues the one before, even within a character. */
static dt_str unfold_line(line_reader *lines)
{
    char *start = lines->at;
    char *out = start;
    for (;; lines->at++) {
        while (lines->at < lines->end && *lines->at != '\r' && *lines->at != '\n')
            *out++ = *lines->at++;
        skip_line_end(lines);
        if (lines->at == lines->end || (*lines->at != ' ' && *lines->at != '\t'))
            return dt_str_trim((dt_str){start, (size_t)(out - start)});
    }
}

/* Splits NAME;PARAMETER="a:b":VALUE. */
static dt_str split_line(dt_str line, dt_str *value)
{
    size_t at = 0;
    while (at < line.length && line.data[at] != ';' && line.data[at] != ':')
        at++;
    dt_str name = {line.data, at};
    for (bool quoted = false; at < line.length && (quoted || line.data[at] != ':'); at++)
        quoted ^= line.data[at] == '"';
    *value = dt_str_trim(dt_str_after(line, DT_MIN(at + 1, line.length)));
    return dt_str_trim(name);
}

static bool add_value(dt_events *events, dt_str name, dt_str text, uint32_t line, dt_error *error)
{
    for (dt_event_property property = 0; property < DT_EVENT_PROPERTIES; property++) {
        if (!dt_str_is_any_case(name, property_names[property]))
            continue;
        events->list.items[events->list.count - 1].value_count++;
        return DT_PUSH(events->values, ((dt_event_value){property, line, text}), error);
    }
    return true;
}

static bool fail_open_event(const dt_events *events, dt_error *error)
{
    return dt_fail(error, DT_ERROR_INPUT, "the event on line %u has no END:VEVENT",
                   events->list.items[events->list.count - 1].line);
}

bool dt_read_events(dt_bytes *text, dt_events *events, dt_error *error)
{
    line_reader lines = {text->items, text->items + text->count, 1};
    unsigned depth = 0; /* 1 in an event, and more in its alarms */
    bool ok = true;
    while (ok && lines.at < lines.end) {
        uint32_t line = lines.line;
        dt_str value;
        dt_str name = split_line(unfold_line(&lines), &value);
        bool begins = dt_str_is_any_case(name, "BEGIN");
        if (begins && dt_str_is_any_case(value, "VEVENT"))
            ok = depth++ == 0
                     ? DT_PUSH(events->list, ((dt_event){line, events->values.count, 0}), error)
                     : fail_open_event(events, error);
        else if (depth > 0 && (begins || dt_str_is_any_case(name, "END")))
            depth = begins ? depth + 1 : depth - 1;
        else if (depth == 1)
            ok = add_value(events, name, value, line, error);
    }
    return ok && (depth == 0 || fail_open_event(events, error));
}

void dt_events_free(dt_events *events)
{
    free(events->list.items);
    free(events->values.items);
}

dt_event_value dt_event_get(const dt_events *events, dt_event event, dt_event_property property)
{
    for (size_t i = 0; i < event.value_count; i++)
        if (events->values.items[event.first_value + i].property == property)
            return events->values.items[event.first_value + i];
    return (dt_event_value){property, 0, dt_str_of("")};
}
