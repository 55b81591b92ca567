/* A trip of GTFS has one service. With a service for each DayType, a trip is therefore copied once
 * for each DayType on whose representative date it runs, and so is every row that names it. */
#ifndef DT_ANALYSIS_EXPORT_COPIES_H
#define DT_ANALYSIS_EXPORT_COPIES_H

#include "analysis/export/choice.h"

/* The empty list. */
enum {
    DT_NO_DAYTYPES = 0
};

/* A zeroed one may be freed. */
typedef struct {
    dt_intern lists; /* ascending arrays of DayTypes */
    /* For each row of trips.txt: the list that it is copied for. Of rows with one trip_id, the
     * first that runs on a DayType stands for all. */
    uint32_t *row_list;
    uint32_t *id_list; /* at the first row with each id: the union of its rows' lists */
} dt_trip_copies;

bool dt_find_trip_copies(dt_trip_copies *copies, const dt_feed *feed, dt_daytype_range range,
                         dt_error *error);
void dt_trip_copies_free(dt_trip_copies *copies);

/* How many copies bear the id of `trip`, a first row. With just one, the id stays as it is. */
static inline uint32_t dt_trip_copy_count(const dt_trip_copies *copies, uint32_t trip)
{
    return (uint32_t)(dt_intern_get(&copies->lists, copies->id_list[trip]).length / 4);
}

/* One copy of a row: the DayTypes of the first and the second trip that it names. */
typedef struct {
    uint32_t daytypes[2];
} dt_row_copy;

typedef DT_ARRAY(dt_row_copy) dt_row_copies;

/* Replaces `out` by the copies of a row whose trips have these lists; DT_NONE stands for no trip.
 * Two trips are paired on the DayTypes they share. If they share none, as in a transfer from
 * Friday night to Saturday morning, every pair is made. */
bool dt_list_row_copies(const dt_trip_copies *copies, const uint32_t lists[2], dt_row_copies *out,
                        dt_error *error);

#endif
