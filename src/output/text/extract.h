/* The views of `extract` and `calendar`. Scripts written for gtfs-daytype read these lines, so
 * their wording and layout are fixed. */
#ifndef DT_OUTPUT_TEXT_EXTRACT_H
#define DT_OUTPUT_TEXT_EXTRACT_H

#include "extract/feed.h"
#include "output/sink.h"

/* From "DayTypes: N" to the last DayType's line. */
void dt_put_extraction_summary(dt_sink *sink, const dt_feed *feed);
/* A line on collapsed duplicate trips, if there were any. It goes last. */
void dt_put_duplicates_note(dt_sink *sink, const dt_feed *feed);

/* The context is the feed. */
bool dt_render_extract(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error);
bool dt_render_calendar(const dt_result *result, const void *context, const dt_options *options,
                        dt_sink *sink, dt_error *error);

#endif
