/* A path made ready for comparing with others. */
#ifndef DT_GEO_TRACK_H
#define DT_GEO_TRACK_H

#include "geo/path.h"
#include "geo/vector.h"

/* A zeroed track may be freed. */
typedef struct {
    dt_vector *points;
    size_t count;
    struct dt_ball *balls; /* a binary tree of bounds on runs of arcs, with its root at 1 */
    size_t leaf_count;
} dt_track;

/* The path has at least one point. */
bool dt_track_init(dt_track *track, dt_path path, dt_error *error);
void dt_track_free(dt_track *track);

/* Metres to the nearest point of the track. `arc`, 0 at first, carries over the place that was
 * nearest, which speeds up the search for a point close by. */
double dt_metres_to_track(const dt_track *track, dt_vector point, size_t *arc);

/* The symmetrised segment-path distance of Besse et al. (2016): the mean metres from the points of
 * one track to the other track, averaged over both ways. INFINITY once it is known to pass
 * `limit`. */
double dt_sspd(const dt_track *a, const dt_track *b, double limit);

/* The same for two paths that are compared only once. */
bool dt_path_sspd(dt_path a, dt_path b, double *metres, dt_error *error);

/* False when `a` follows `b` backwards better than forwards, as a loop run the other way round
 * does. A line that goes out and back along one road is the same either way. */
bool dt_same_direction(const dt_track *a, const dt_track *b);

#endif
