/* Terminals: the places where a vehicle may end one trip and start the next. They are found once
 * for the whole feed, so a terminal's number means the same on every DayType. */
#ifndef DT_ANALYSIS_FLEET_TERMINALS_H
#define DT_ANALYSIS_FLEET_TERMINALS_H

#include "extract/feed.h"

/* A zeroed one may be freed. */
typedef struct {
    uint32_t count;
    uint32_t *of_stop;   /* DT_NONE for a stop where no pattern starts or ends */
    uint32_t *main_stop; /* for each terminal: the stop with the most trip ends, which names it */
} dt_terminals;

/* End stops with one token are one terminal. With a radius above 0, so are those in one station or
 * within `radius` metres of each other, and such links chain. */
bool dt_find_terminals(dt_terminals *terminals, const dt_feed *feed, double radius,
                       dt_error *error);
void dt_terminals_free(dt_terminals *terminals);

static inline uint32_t dt_pattern_end(const dt_feed *feed, uint32_t pattern, bool is_start)
{
    uint32_t last = feed->patterns.list[pattern].stop_count - 1;
    return dt_pattern_stops(&feed->patterns, pattern)[is_start ? 0 : last];
}

/* The table "terminals", with a row for each end stop. */
bool dt_add_terminals_table(dt_result *result, const dt_feed *feed, const dt_terminals *terminals,
                            dt_error *error);

/* The terminal with the stop farthest from its main one, which shows how far links have chained. */
uint32_t dt_widest_terminal(const dt_feed *feed, const dt_terminals *terminals, double *metres);

#endif
