#include "output/export/stencil.h"

#include "output/csv.h"
#include "output/export/gtfs_values.h"

bool dt_stencil_open(dt_stencil *stencil, const dt_gtfs_plan *plan, dt_error *error)
{
    *stencil = (dt_stencil){.plan = plan};
    return dt_sink_open_bytes(&stencil->sink, &stencil->text, error);
}

bool dt_stencil_put_gap(dt_stencil *stencil, dt_str text, dt_gap_kind kind, dt_error *error)
{
    size_t before = dt_stencil_size(stencil);
    dt_put_csv_text(&stencil->sink, text, false);
    size_t after = dt_stencil_size(stencil);
    bool is_quoted = after - before > text.length;
    return DT_PUSH(stencil->gaps, ((struct dt_gap){after - is_quoted, kind}), error);
}

static void put_copy(const dt_stencil *stencil, size_t index, dt_sink *sink)
{
    const dt_gtfs_plan *plan = stencil->plan;
    dt_row_copy copy = stencil->copies.items[index];
    size_t at = 0;
    for (size_t i = 0; i < stencil->gaps.count; i++) {
        struct dt_gap gap = stencil->gaps.items[i];
        dt_put_bytes(sink, stencil->text.items + at, gap.offset - at);
        at = gap.offset;
        if (gap.kind == DT_GAP_SERVICE)
            dt_put_daytype_tag(sink, plan->service_underscores, copy.daytypes[0]);
        else if (gap.kind != DT_GAP_OWN_ID || index > 0)
            dt_put_daytype_tag(sink, plan->trip_underscores,
                               copy.daytypes[gap.kind == DT_GAP_SECOND_TRIP]);
    }
    dt_put_bytes(sink, stencil->text.items + at, stencil->text.count - at);
}

bool dt_stencil_stamp(dt_stencil *stencil, dt_sink *sink, dt_error *error)
{
    if (dt_stencil_size(stencil) == 0)
        return true;
    dt_sink_flush(&stencil->sink);
    if (stencil->sink.failed)
        return dt_fail_memory(error);
    if (!dt_list_row_copies(&stencil->plan->copies, stencil->named.lists, &stencil->copies, error))
        return false;
    for (size_t index = 0; index < stencil->copies.count; index++)
        put_copy(stencil, index, sink);
    stencil->start = dt_sink_size(&stencil->sink);
    stencil->text.count = 0;
    stencil->gaps.count = 0;
    return true;
}

void dt_stencil_free(dt_stencil *stencil)
{
    dt_sink_close(&stencil->sink, false, NULL);
    free(stencil->text.items);
    free(stencil->gaps.items);
    free(stencil->copies.items);
}
