/* A position on the earth, in degrees. */
#ifndef DT_GEO_POINT_H
#define DT_GEO_POINT_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double lat;
    double lon;
} dt_point;

#define DT_EARTH_RADIUS 6371008.8 /* metres */
#define DT_RADIANS_PER_DEGREE 0.0174532925199432957692

#define DT_NO_POINT ((dt_point){NAN, NAN})

static inline bool dt_point_is_known(dt_point point)
{
    return !isnan(point.lat);
}

/* Great-circle metres between two known points. */
double dt_distance(dt_point a, dt_point b);
/* Whether dt_distance() is at most `metres`; false if either point is unknown. */
bool dt_is_within(dt_point a, dt_point b, double metres);

#endif
