#include "geo/point.h"

#include "geo/vector.h"

double dt_distance(dt_point a, dt_point b)
{
    double north = sin((b.lat - a.lat) * DT_RADIANS_PER_DEGREE / 2);
    double east = sin((b.lon - a.lon) * DT_RADIANS_PER_DEGREE / 2);
    double narrowing = cos(a.lat * DT_RADIANS_PER_DEGREE) * cos(b.lat * DT_RADIANS_PER_DEGREE);
    return dt_chord_metres(2 * sqrt(north * north + narrowing * east * east));
}

bool dt_is_within(dt_point a, dt_point b, double metres)
{
    if (a.lat == b.lat && a.lon == b.lon)
        return true;
    /* Most pairs are told apart by latitude alone. The extra metre covers rounding. */
    double northing = fabs(a.lat - b.lat) * DT_RADIANS_PER_DEGREE * DT_EARTH_RADIUS;
    return northing <= metres + 1 && dt_distance(a, b) <= metres;
}
