/* Rows that name the same trips, written once with gaps where their copies differ. Stamping them
 * out copy by copy keeps the stop times of each new trip together. */
#ifndef DT_OUTPUT_EXPORT_STENCIL_H
#define DT_OUTPUT_EXPORT_STENCIL_H

#include "analysis/export/plan.h"
#include "output/sink.h"

typedef enum {
    DT_GAP_FIRST_TRIP, /* the end of a copied trip's id */
    DT_GAP_SECOND_TRIP,
    DT_GAP_SERVICE,
    DT_GAP_OWN_ID /* the end of the row's own id, which must differ after the first copy */
} dt_gap_kind;

/* A zeroed one may be freed. */
typedef struct {
    const dt_gtfs_plan *plan;
    dt_named_trips named;
    dt_sink sink; /* the rows go here */
    dt_bytes text;
    uint64_t start; /* of `text`, among all that the sink has had */
    DT_ARRAY(struct dt_gap {
        size_t offset;
        dt_gap_kind kind;
    })
    gaps;
    dt_row_copies copies;
} dt_stencil;

/* The stencil must stay where it is. */
bool dt_stencil_open(dt_stencil *stencil, const dt_gtfs_plan *plan, dt_error *error);
/* Puts a cell whose text ends in a gap. */
bool dt_stencil_put_gap(dt_stencil *stencil, dt_str text, dt_gap_kind kind, dt_error *error);
/* Puts every copy of the rows so far, and starts afresh. */
bool dt_stencil_stamp(dt_stencil *stencil, dt_sink *sink, dt_error *error);
void dt_stencil_free(dt_stencil *stencil);

static inline size_t dt_stencil_size(const dt_stencil *stencil)
{
    return (size_t)(dt_sink_size(&stencil->sink) - stencil->start);
}

#endif
