/* The Route Patterns that a report may show, with their shapes. A page has no room for a whole
 * country, so the busiest routes come first. */
#ifndef DT_ANALYSIS_REPORT_NETWORK_H
#define DT_ANALYSIS_REPORT_NETWORK_H

#include "extract/pattern_paths.h"

enum {
    DT_LISTED_SHAPES = 4
};

typedef struct {
    uint32_t pattern;
    uint32_t route;                    /* the busiest that runs it */
    uint32_t route_runs;               /* how busy that is */
    uint32_t shape_count;              /* all that its trips name */
    uint32_t shapes[DT_LISTED_SHAPES]; /* the most used first, in trips.shape_ids */
} dt_listed_pattern;

typedef struct {
    DT_ARRAY(dt_listed_pattern) patterns;
    dt_shapes shapes;
    uint32_t *route_patterns; /* for each route: how many patterns it runs, listed or not */
    /* Of those that run on some date. */
    uint32_t pattern_count;
    uint32_t route_count;
} dt_report_network;

/* Lists at least as many patterns as `room` bytes of a page can hold. Warnings about shapes go to
 * `result`. Free the network also after a failure. */
bool dt_find_report_network(const dt_feed *feed, size_t room, const dt_options *options,
                            dt_result *result, dt_report_network *network, dt_error *error);
void dt_report_network_free(dt_report_network *network);

#endif
