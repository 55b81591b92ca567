/* trips.txt. A trip is a row of it, so a repeated trip_id is several trips. */
#ifndef DT_GTFS_TRIPS_H
#define DT_GTFS_TRIPS_H

#include "input/reader.h"

typedef struct {
    uint32_t route;     /* in `route_ids` */
    uint32_t service;   /* in `service_ids` */
    uint32_t shape;     /* in `shape_ids`, or DT_NONE */
    uint32_t block;     /* in `block_ids`, or DT_NONE */
    uint32_t direction; /* in `direction_ids`, or DT_NONE */
} dt_trip_row;

typedef struct {
    dt_intern ids;              /* one for each row; a lookup gives the first */
    DT_ARRAY(dt_trip_row) list; /* one for each row */
    uint32_t *first_with_id;    /* for each row */
    dt_intern route_ids;
    dt_intern service_ids;
    dt_intern shape_ids;
    dt_intern block_ids;
    dt_intern direction_ids;
} dt_trips;

extern const dt_table_reader dt_trips_reader;

#endif
