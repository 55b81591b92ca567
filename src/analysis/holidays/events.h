/* The events of an iCalendar file (RFC 5545), with their values still as text. */
#ifndef DT_ANALYSIS_HOLIDAYS_EVENTS_H
#define DT_ANALYSIS_HOLIDAYS_EVENTS_H

#include "base/memory.h"
#include "base/str.h"

typedef enum {
    DT_EVENT_DTSTART,
    DT_EVENT_DTEND,
    DT_EVENT_DURATION,
    DT_EVENT_SUMMARY,
    DT_EVENT_STATUS,
    DT_EVENT_UID,
    DT_EVENT_RECURRENCE_ID,
    DT_EVENT_RRULE,
    DT_EVENT_EXRULE,
    DT_EVENT_RDATE,
    DT_EVENT_EXDATE,
    DT_EVENT_PROPERTIES
} dt_event_property;

typedef struct {
    dt_event_property property;
    uint32_t line;
    dt_str value;
} dt_event_value;

typedef struct {
    uint32_t line;
    size_t first_value;
    size_t value_count;
} dt_event;

typedef struct {
    DT_ARRAY(dt_event) list;
    DT_ARRAY(dt_event_value) values; /* point into the text */
} dt_events;

/* Unfolds `text` in place. `events` starts zeroed, and needs freeing after a failure too. */
bool dt_read_events(dt_bytes *text, dt_events *events, dt_error *error);
void dt_events_free(dt_events *events);

/* The event's first value of that property; `line` is 0 if it has none. */
dt_event_value dt_event_get(const dt_events *events, dt_event event, dt_event_property property);

#endif
