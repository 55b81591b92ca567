#include "extract/timeline.h"

static int by_day(const void *a, const void *b)
{
    return DT_ORDER(*(const dt_day *)a, *(const dt_day *)b);
}

bool dt_timeline_build(dt_timeline *timeline, dt_day *edges, size_t count, dt_error *error)
{
    *timeline = (dt_timeline){.spans = DT_NEW(dt_span, count, error)};
    if (!timeline->spans)
        return false;
    if (count > 0)
        qsort(edges, count, sizeof *edges, by_day);
    for (size_t i = 1; i < count; i++) {
        if (edges[i] == edges[i - 1])
            continue;
        dt_span span = {edges[i - 1], edges[i] - 1, timeline->slot_count};
        timeline->spans[timeline->span_count++] = span;
        timeline->slot_count += dt_span_slot_count(span);
    }
    return true;
}

uint32_t dt_timeline_span(const dt_timeline *timeline, dt_day day)
{
    uint32_t low = 0;
    uint32_t high = timeline->span_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (timeline->spans[middle].last < day)
            low = middle + 1;
        else
            high = middle;
    }
    return low < timeline->span_count && timeline->spans[low].first <= day ? low : DT_NONE;
}

uint32_t dt_timeline_slot(const dt_timeline *timeline, dt_day day)
{
    uint32_t span = dt_timeline_span(timeline, day);
    return span == DT_NONE ? DT_NONE : dt_span_slot(timeline->spans[span], day);
}
