/* A feed as analyses see it. Nothing in it changes once it is open, and it has at least one
 * DayType: a feed without any fails to open, with the reason. */
#ifndef DT_EXTRACT_FEED_H
#define DT_EXTRACT_FEED_H

#include "base/result.h"
#include "extract/patterns.h"
#include "extract/schedules.h"
#include "extract/timeline.h"
#include "gtfs/agency.h"
#include "gtfs/routes.h"
#include "gtfs/stops.h"
#include "gtfs/trips.h"

#include <stdatomic.h>

/* Includes both dates, and is empty when it ends before it starts. */
typedef struct {
    dt_day first;
    dt_day last;
} dt_period;

typedef struct {
    dt_day first_date; /* the representative date */
    dt_day last_date;
    uint32_t first_slot; /* the slot of the representative date */
    uint32_t date_count;
    uint32_t weekday_dates[7]; /* from Monday */
    uint32_t duplicate_count;  /* runs that equal another on the representative date */
    int64_t service_seconds;   /* arrival minus departure, summed where positive */
} dt_daytype;

struct dt_feed {
    atomic_uint owners;
    char *name;        /* the file's name, as valid UTF-8 */
    char *path;        /* NULL for a feed in memory */
    dt_source *source; /* still open, for the tables that only some analyses read */
    dt_warnings warnings;

    /* How it was read: the options of the same names. */
    int h3_resolution;
    int key_method;
    int frequencies;
    int times;
    char *encoding;

    dt_agencies agencies;
    dt_routes routes;
    dt_stops stops;
    dt_trips trips;
    uint32_t *route_of_id;  /* for each of trips.route_ids: its index in `routes` */
    uint32_t *trip_pattern; /* for each trip; DT_NONE if it was filtered or left out */

    dt_patterns patterns;
    dt_schedules schedules;

    /* The trips behind specification s are run_trips[spec_runs[s]] up to spec_runs[s + 1], in the
     * order of trips.txt. A trip with frequencies stands behind many specifications. */
    uint32_t *spec_runs;
    uint32_t *run_trips;
    uint64_t duplicate_count; /* runs that equal an earlier one on some date */

    dt_timeline timeline;
    dt_bit_matrix service_slots; /* a row for each of trips.service_ids */
    uint32_t *slot_daytype;      /* DT_NONE where nothing runs */
    dt_daytype *daytypes;        /* schedules.daytype_count of them */
    dt_day first_date;           /* with service */
    dt_day last_date;
    uint32_t date_count;

    /* A date that the feed covers may have no service within the filters, and then may lie outside
     * the timeline. */
    dt_period unfiltered; /* from the first date with service to the last, before any filter */
    dt_period covered;    /* the part of that between the start and end dates asked for */
};

/* As dt_feed_open(). Where that fails because the feed covers none of the dates asked for,
 * `*outsider` receives the feed's name, which the caller frees. */
dt_feed *dt_feed_open_in_range(const char *path, const dt_options *options, char **outsider,
                               dt_error *error);
/* Another owner, to be released with dt_feed_free(). */
dt_feed *dt_feed_retain(const dt_feed *feed);
/* Keeps the feed alive for the result, takes over its warnings, and marks it as an input. */
bool dt_result_use_feed(dt_result *result, const dt_feed *feed, dt_error *error);

/* The name of the feed's only agency, or else of the feed. */
static inline const char *dt_publisher_of(const dt_feed *feed)
{
    const dt_intern *names = &feed->agencies.names;
    bool is_named = dt_intern_count(names) == 1 && dt_intern_get(names, 0).length > 0;
    return is_named ? dt_intern_get(names, 0).data : feed->name;
}

static inline bool dt_period_has(dt_period period, dt_day day)
{
    return period.first <= day && day <= period.last;
}

/* DT_NONE on a date with no service. */
uint32_t dt_feed_daytype_on(const dt_feed *feed, dt_day day);
/* The first date from `day` on that has service, or DT_LAST_DAY + 1. */
dt_day dt_feed_next_service_date(const dt_feed *feed, dt_day day);

static inline bool dt_trip_runs_in_slot(const dt_feed *feed, uint32_t trip, uint32_t slot)
{
    return dt_bits_has(dt_bit_row(&feed->service_slots, feed->trips.list.items[trip].service),
                       slot);
}

/* The trip's index in `routes`. */
static inline uint32_t dt_trip_route(const dt_feed *feed, uint32_t trip)
{
    return feed->route_of_id[feed->trips.list.items[trip].route];
}

/* The first trip that gives the specification on the DayType's representative date. */
uint32_t dt_spec_trip(const dt_feed *feed, uint32_t spec, uint32_t daytype);

#endif
