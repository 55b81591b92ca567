/* Which Route Patterns count as one: those with equal tokens, and those that the options
 * "stop-tolerance" and "path-tolerance" join. docs/spatial.md gives the rules.
 *
 * Warnings about shapes go to `result` unless that is NULL. A failed call leaves nothing to free.
 */
#ifndef DT_COMPARE_CORRESPONDENCE_H
#define DT_COMPARE_CORRESPONDENCE_H

#include "compare/pattern_links.h"
#include "extract/feed.h"

/* Leaves `links` zeroed when no tolerance is given. */
bool dt_links_within(const dt_feed *feed, const dt_options *options, dt_result *result,
                     dt_pattern_links *links, dt_error *error);

/* Refuses feeds that were read in ways that cannot be compared. */
bool dt_links_across(const dt_feed *a, const dt_feed *b, const dt_options *options,
                     dt_result *result, dt_pattern_links *links, dt_error *error);

/* The metres that dt_links_across() allows a stop to move. */
double dt_stop_tolerance_across(const dt_options *options);

#endif
