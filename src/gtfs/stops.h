/* stops.txt */
#ifndef DT_GTFS_STOPS_H
#define DT_GTFS_STOPS_H

#include "geo/point.h"
#include "input/reader.h"

typedef enum {
    DT_STOP_LISTED,
    DT_STOP_UNKNOWN,  /* named by stop_times.txt alone */
    DT_STOP_LOCATION, /* a GTFS-Flex zone, with the id "location:<location_id>" */
    DT_STOP_GROUP     /* a GTFS-Flex group, with the id "group:<location_group_id>" */
} dt_stop_kind;

typedef struct {
    dt_point point;  /* DT_NO_POINT without a usable position */
    uint32_t name;   /* in `texts` */
    uint32_t parent; /* the parent_station id in `texts`; may be empty text */
    dt_stop_kind kind;
} dt_stop;

/* The listed stops, then the other places that trips visit. */
typedef struct {
    dt_intern ids;
    DT_ARRAY(dt_stop) list; /* one for each id */
    dt_intern texts;
    uint64_t row_count;
    bool has_positions; /* the table has columns for them */
} dt_stops;

extern const dt_table_reader dt_stops_reader;
bool dt_stops_add_unlisted(dt_stops *stops, dt_str id, dt_stop_kind kind, dt_error *error);
/* The name, else the id. */
dt_str dt_stop_name(const dt_stops *stops, uint32_t stop);

#endif
