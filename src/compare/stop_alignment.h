/* Pairs the stops of two patterns in order, as many as possible: what is left over was added or
 * dropped. Two stops may pair when they have one token or lie within a distance. */
#ifndef DT_COMPARE_STOP_ALIGNMENT_H
#define DT_COMPARE_STOP_ALIGNMENT_H

#include "compare/likeness.h"

/* Zeroed at first, and reused from call to call. */
typedef struct {
    dt_indexes partners; /* for each stop of `a`: its position in `b`, or DT_NONE */
    uint32_t shared;
    DT_ARRAY(uint16_t) lengths;
} dt_stop_alignment;

bool dt_align_stops(dt_feed_pattern a, dt_feed_pattern b, double metres,
                    dt_stop_alignment *alignment, dt_error *error);
void dt_stop_alignment_free(dt_stop_alignment *alignment);

#endif
