/* Shapes have thousands of points, so the nearest arc is found through a tree of bounding balls,
 * starting from the arc that was nearest to the point before. */
#include "geo/track.h"

enum {
    LEAF_ARCS = 8
};

struct dt_ball {
    dt_vector centre;
    double radius; /* a chord; negative for a ball without arcs */
};

/* Arc i ends at the next point. The last point is an arc of no length. */
static double squared_chord_to_arc(const dt_track *track, dt_vector point, size_t arc)
{
    size_t end = DT_MIN(arc + 1, track->count - 1);
    return dt_squared_chord_to_arc(point, track->points[arc], track->points[end]);
}

static struct dt_ball bound_arcs(const dt_track *track, size_t first, size_t count)
{
    if (first >= track->count)
        return (struct dt_ball){.radius = -1};
    size_t last = DT_MIN(first + count, track->count - 1);
    dt_vector centre = track->points[first + (last - first) / 2];
    double squared = 0;
    for (size_t i = first; i <= last; i++)
        squared = fmax(squared, dt_squared_chord(centre, track->points[i]));
    /* Past a hemisphere, an arc can leave the ball that holds its ends. */
    return (struct dt_ball){centre, squared < 2 ? sqrt(squared) : 2};
}

bool dt_track_init(dt_track *track, dt_path path, dt_error *error)
{
    *track = (dt_track){.count = path.count, .leaf_count = 1};
    while (track->leaf_count * LEAF_ARCS < path.count)
        track->leaf_count *= 2;
    track->points = DT_NEW(dt_vector, path.count, error);
    track->balls = track->points ? DT_NEW(struct dt_ball, 2 * track->leaf_count, error) : NULL;
    if (!track->balls) {
        dt_track_free(track);
        return false;
    }
    for (size_t i = 0; i < path.count; i++)
        track->points[i] = dt_vector_of(path.points[i]);
    for (size_t level = 1; level <= track->leaf_count; level *= 2) {
        size_t arcs = track->leaf_count / level * LEAF_ARCS;
        for (size_t i = 0; i < level; i++)
            track->balls[level + i] = bound_arcs(track, i * arcs, arcs);
    }
    return true;
}

void dt_track_free(dt_track *track)
{
    free(track->points);
    free(track->balls);
    *track = (dt_track){0};
}

typedef struct {
    size_t arc;
    double chord;
} nearest_arc;

static void search(const dt_track *track, size_t node, dt_vector point, nearest_arc *nearest)
{
    struct dt_ball ball = track->balls[node];
    double reach = ball.radius + nearest->chord;
    if (ball.radius < 0 || dt_squared_chord(point, ball.centre) > reach * reach)
        return;
    if (node < track->leaf_count) {
        search(track, 2 * node, point, nearest);
        search(track, 2 * node + 1, point, nearest);
        return;
    }
    size_t first = (node - track->leaf_count) * LEAF_ARCS;
    for (size_t arc = first; arc < DT_MIN(first + LEAF_ARCS, track->count); arc++) {
        double squared = squared_chord_to_arc(track, point, arc);
        if (squared < nearest->chord * nearest->chord)
            *nearest = (nearest_arc){arc, sqrt(squared)};
    }
}

double dt_metres_to_track(const dt_track *track, dt_vector point, size_t *arc)
{
    nearest_arc nearest = {*arc, sqrt(squared_chord_to_arc(track, point, *arc))};
    search(track, 1, point, &nearest);
    *arc = nearest.arc;
    return dt_chord_metres(nearest.chord);
}

static double mean_metres_to(const dt_track *from, const dt_track *to, double limit)
{
    double sum = 0;
    size_t arc = 0;
    for (size_t i = 0; i < from->count; i++) {
        sum += dt_metres_to_track(to, from->points[i], &arc);
        if (sum > limit * (double)from->count)
            return INFINITY;
    }
    return sum / (double)from->count;
}

double dt_sspd(const dt_track *a, const dt_track *b, double limit)
{
    double there = mean_metres_to(a, b, 2 * limit);
    return isinf(there) ? there : (there + mean_metres_to(b, a, 2 * limit)) / 2;
}

bool dt_path_sspd(dt_path a, dt_path b, double *metres, dt_error *error)
{
    dt_track track_a = {0};
    dt_track track_b = {0};
    bool ok = dt_track_init(&track_a, a, error) && dt_track_init(&track_b, b, error);
    if (ok)
        *metres = dt_sspd(&track_a, &track_b, INFINITY);
    dt_track_free(&track_a);
    dt_track_free(&track_b);
    return ok;
}
