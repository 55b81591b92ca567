/* The views of `compare`. Scripts written for gtfs-daytype read these lines, so their wording and
 * layout are fixed. */
#ifndef DT_OUTPUT_TEXT_COMPARE_H
#define DT_OUTPUT_TEXT_COMPARE_H

#include "compare/similarity.h"
#include "extract/feed.h"

typedef struct {
    const dt_feed *feed; /* NULL for schedules that were given directly */
    const dt_similarity *similarity;
} dt_comparison;

/* The context is a dt_comparison. */
bool dt_render_compare(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error);

#endif
