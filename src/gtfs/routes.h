/* routes.txt */
#ifndef DT_GTFS_ROUTES_H
#define DT_GTFS_ROUTES_H

#include "input/reader.h"

typedef struct {
    uint32_t agency_id;  /* in `texts` */
    uint32_t short_name; /* in `texts` */
    uint32_t long_name;  /* in `texts` */
    int32_t type;        /* -1 when unknown */
} dt_route;

/* Also holds the routes that only trips.txt names, with empty names. */
typedef struct {
    dt_intern ids;
    DT_ARRAY(dt_route) list; /* one for each id */
    dt_intern texts;
    uint64_t row_count;
} dt_routes;

extern const dt_table_reader dt_routes_reader;
/* Finds a route, or adds it without details. */
bool dt_routes_add(dt_routes *routes, dt_str id, uint32_t *route, dt_error *error);
/* The short name, else the long name, else the id. */
dt_str dt_route_name(const dt_routes *routes, uint32_t route);

#endif
