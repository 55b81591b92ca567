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

static inline dt_vector dt_vector_cross(dt_vector a, dt_vector b)
{
    return (dt_vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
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

/* The chord of the unit sphere that spans so many metres. */
static inline double dt_metres_chord(double metres)
{
    return 2 * sin(fmin(metres / DT_EARTH_RADIUS, M_PI) / 2);
}

/* The squared chord from a point to the nearest point of the shorter arc from `start` to `end`. */
static inline double dt_squared_chord_to_arc(dt_vector point, dt_vector start, dt_vector end)
{
    /* Differences keep their digits where the arc is only metres long. */
    dt_vector from_start = dt_vector_minus(point, start);
    dt_vector from_end = dt_vector_minus(point, end);
    dt_vector pole = dt_vector_cross(start, dt_vector_minus(end, start));
    if (dt_vector_dot(from_start, dt_vector_cross(pole, start)) <= 0 ||
        dt_vector_dot(from_end, dt_vector_cross(pole, end)) >= 0)
        return fmin(dt_vector_dot(from_start, from_start), dt_vector_dot(from_end, from_end));
    double height = dt_vector_dot(from_start, pole);
    double squared_sine = fmin(height * height / dt_vector_dot(pole, pole), 1);
    return 2 * squared_sine / (1 + sqrt(1 - squared_sine));
}

#endif
