/* Positions as vectors from the earth's centre, which have no seam at the date line or the poles.
 */
#ifndef DT_GEO_VECTOR_H
#define DT_GEO_VECTOR_H

#include "geo/point.h"

typedef struct {
    double x;
    double y;
    double z;
} dt_vector;

/* Of length 1. */
static inline dt_vector dt_vector_of(dt_point point)
{
    double lat = point.lat * DT_RADIANS_PER_DEGREE;
    double lon = point.lon * DT_RADIANS_PER_DEGREE;
    return (dt_vector){cos(lon) * cos(lat), sin(lon) * cos(lat), sin(lat)};
}

static inline dt_vector dt_vector_minus(dt_vector a, dt_vector b)
{
    return (dt_vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline double dt_vector_dot(dt_vector a, dt_vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double dt_squared_chord(dt_vector a, dt_vector b)
{
    dt_vector chord = dt_vector_minus(a, b);
    return dt_vector_dot(chord, chord);
}

/* The great-circle metres that a chord of the unit sphere spans. */
static inline double dt_chord_metres(double chord)
{
    return 2 * DT_EARTH_RADIUS * asin(fmin(chord / 2, 1));
}

#endif
