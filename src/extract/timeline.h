/* Time cut at every calendar edge and exception. Within a span the week repeats, so a span has at
 * most seven slots however long it is, and all dates of a slot run the same services. */
#ifndef DT_EXTRACT_TIMELINE_H
#define DT_EXTRACT_TIMELINE_H

#include "base/date.h"
#include "base/memory.h"

typedef struct {
    dt_day first;
    dt_day last;
    uint32_t first_slot;
} dt_span;

/* Spans are in order, and each starts the day after the one before. */
typedef struct {
    dt_span *spans;
    uint32_t span_count;
    uint32_t slot_count;
} dt_timeline;

static inline uint32_t dt_span_slot_count(dt_span span)
{
    return (uint32_t)DT_MIN(span.last - span.first + 1, 7);
}

static inline uint32_t dt_span_slot(dt_span span, dt_day day)
{
    return span.first_slot + (uint32_t)(day - span.first) % 7;
}

/* The slot that starts `offset` days into the span has this many dates, a week apart. */
static inline uint32_t dt_span_slot_dates(dt_span span, uint32_t offset)
{
    return ((uint32_t)(span.last - span.first) - offset) / 7 + 1;
}

/* Each edge starts a span, but for the last. Sorts `edges`, which may repeat. */
bool dt_timeline_build(dt_timeline *timeline, dt_day *edges, size_t count, dt_error *error);

/* Both give DT_NONE outside the timeline. */
uint32_t dt_timeline_span(const dt_timeline *timeline, dt_day day);
uint32_t dt_timeline_slot(const dt_timeline *timeline, dt_day day);

#endif
