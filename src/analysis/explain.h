/* What turns one DayType of a feed into another, by route and trip by trip. */
#ifndef DT_ANALYSIS_EXPLAIN_H
#define DT_ANALYSIS_EXPLAIN_H

#include "analysis/labels.h"
#include "compare/trip_changes.h"

#define DT_EXPLAIN_EPSILON_MINUTES 5.0

/* What an argument named. */
typedef struct {
    uint32_t daytype; /* DT_NONE for a date with no service */
    dt_day date;      /* the one given, else the representative date */
    bool is_date;
    dt_label label;
} dt_explained_day;

typedef struct {
    uint32_t route;
    uint32_t old_trips;
    uint32_t new_trips;
    uint32_t counts[DT_TRIP_CHANGE_KINDS];
    uint32_t change_count;
} dt_explained_route;

typedef struct {
    dt_explained_day old_day;
    dt_explained_day new_day;
    double epsilon_minutes;
    double max_distance;
    dt_overlap overlap;
    dt_trip_changes changes; /* one set, in the order of `routes`, then of pattern and time */
    DT_ARRAY(dt_explained_route) routes; /* those that change, the most changed first */
} dt_explanation;

/* Reads a DayType ("3", "DT3") or a date within the feed's service. Does not label it. */
bool dt_read_day(const dt_feed *feed, const char *argument, dt_explained_day *day, dt_error *error);

/* Adds the facts and the tables "route_changes" and "trip_changes". The result must already use
 * the feed, and owns what is returned. */
const dt_explanation *dt_add_explanation(dt_result *result, const dt_feed *feed, const char *a,
                                         const char *b, const dt_options *options, dt_error *error);

/* Fills `routes` and sorts the changes to suit. */
bool dt_explain_by_route(dt_explanation *explanation, dt_error *error);

#endif
