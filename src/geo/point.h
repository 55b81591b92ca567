/* A position on the earth, in degrees. */
#ifndef DT_GEO_POINT_H
#define DT_GEO_POINT_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double lat;
    double lon;
} dt_point;

#define DT_NO_POINT ((dt_point){NAN, NAN})

static inline bool dt_point_is_known(dt_point point)
{
    return !isnan(point.lat);
}

/* Great-circle metres on a sphere of radius 6,371,008.8 m. */
double dt_distance(dt_point a, dt_point b);

#endif
