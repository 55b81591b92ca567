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

/* The symmetrised segment-path distance of Besse et al. (2016): the mean metres from the points of
 * one track to the other track, averaged over both ways. INFINITY once it is known to pass
 * `limit`. */
double dt_sspd(const dt_track *a, const dt_track *b, double limit);

/* False when `a` follows `b` backwards better than forwards, as a loop run the other way round
 * does. A line that goes out and back along one road is the same either way. */
bool dt_same_direction(const dt_track *a, const dt_track *b);

#endif
