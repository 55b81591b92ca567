/* A line through known points, joined by great-circle arcs. */
#ifndef DT_GEO_PATH_H
#define DT_GEO_PATH_H

#include "base/memory.h"
#include "geo/point.h"

/* A borrowed view. */
typedef struct {
    const dt_point *points;
    size_t count;
} dt_path;

typedef DT_ARRAY(dt_point) dt_points;

double dt_path_metres(dt_path path);

/* Appends to `out` the ends of the path and enough other points that none of those left out is
 * more than `metres` from the line (Douglas-Peucker). */
bool dt_path_simplify(dt_path path, double metres, dt_points *out, dt_error *error);

#endif
