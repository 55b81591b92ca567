/* The steps from a feed's tables to its DayTypes, in order. Each fills its part of the feed. */
#ifndef DT_EXTRACT_EXTRACTION_H
#define DT_EXTRACT_EXTRACTION_H

#include "extract/feed.h"
#include "gtfs/tables.h"

typedef struct {
    dt_feed *feed;
    const dt_options *options;
    dt_error *error;
    dt_tables tables;

    bool *service_runs;    /* for each service: on some date that is kept */
    dt_day calendar_first; /* of the calendars as written */
    dt_day calendar_last;
    bool *route_kept;      /* for each of trips.route_ids */
    uint32_t *trip_timing; /* NULL unless all times count */
    dt_intern group_slots; /* for each group, its set of slots */
    int64_t *group_seconds;
    uint32_t *slot_duplicates;
} dt_extraction;

/* route_of_id, and the filters on routes. */
bool dt_choose_routes(dt_extraction *work);
/* timeline and service_slots. */
bool dt_find_service_dates(dt_extraction *work);
/* Part of that step under a filter: `unfiltered` and `covered`. Needs the dates of calendar.txt
 * settled. */
bool dt_find_coverage(dt_extraction *work, bool day_first);
/* patterns, trip_pattern and the timings. */
bool dt_find_patterns(dt_extraction *work);
/* The specifications, their trips and their groups. */
bool dt_find_specs(dt_extraction *work);
/* The rest. */
bool dt_find_daytypes(dt_extraction *work);

static inline bool dt_dates_are_filtered(const dt_options *options)
{
    return options->start_date > DT_FIRST_DAY || options->end_date < DT_LAST_DAY;
}

static inline bool dt_is_filtered(const dt_options *options)
{
    return dt_dates_are_filtered(options) || options->agencies.count > 0 ||
           options->routes.count > 0 || options->route_types.count > 0 ||
           options->excluded_route_types.count > 0;
}

/* Whether the feed has service, but all of it before or all after the dates asked for. */
static inline bool dt_is_out_of_range(const dt_feed *feed)
{
    return feed->unfiltered.first <= feed->unfiltered.last &&
           feed->covered.first > feed->covered.last;
}

/* NULL for a trip with no rows. */
static inline const dt_piece *dt_trip_piece(const dt_extraction *work, uint32_t trip)
{
    const dt_stop_times *times = &work->tables.stop_times;
    uint32_t piece = times->piece_of_trip[work->feed->trips.first_with_id[trip]];
    return piece == DT_NONE ? NULL : &times->pieces.items[piece];
}

/* Fails if `rows` sets of slots pass the limit. */
bool dt_check_calendar_size(const dt_extraction *work, size_t rows);

#endif
