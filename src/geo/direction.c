/* Direction is read from how well evenly spaced samples of two tracks can be paired in order
 * (dynamic time warping), once forwards and once backwards. */
#include "geo/track.h"

enum {
    SAMPLES = 64
};

/* Mean metres by which backwards must win: the two sides of one road are no evidence. */
#define MARGIN 2.0

static double arc_chord(const dt_track *track, size_t arc)
{
    return sqrt(dt_squared_chord(track->points[arc], track->points[arc + 1]));
}

static dt_vector along_arc(const dt_track *track, size_t arc, double chord)
{
    dt_vector start = track->points[arc];
    if (arc + 1 == track->count || chord <= 0)
        return start;
    dt_vector step = dt_vector_minus(track->points[arc + 1], start);
    double share = chord / arc_chord(track, arc);
    return (dt_vector){start.x + share * step.x, start.y + share * step.y,
                       start.z + share * step.z};
}

static void sample_evenly(const dt_track *track, dt_vector *samples)
{
    double length = 0;
    for (size_t arc = 0; arc + 1 < track->count; arc++)
        length += arc_chord(track, arc);
    size_t arc = 0;
    double passed = 0;
    for (int i = 0; i < SAMPLES; i++) {
        double wanted = length * i / (SAMPLES - 1);
        while (arc + 1 < track->count && passed + arc_chord(track, arc) <= wanted)
            passed += arc_chord(track, arc++);
        samples[i] = along_arc(track, arc, wanted - passed);
    }
}

/* `b` is read from its end when `step` is -1. */
static double warping_metres(const dt_vector *a, const dt_vector *b, int step)
{
    double costs[SAMPLES];
    for (int j = 0; j < SAMPLES; j++)
        costs[j] = INFINITY;
    for (int i = 0; i < SAMPLES; i++) {
        double diagonal = i == 0 ? 0 : INFINITY;
        double left = INFINITY;
        for (int j = 0; j < SAMPLES; j++) {
            double before = DT_MIN(diagonal, costs[j]);
            left = DT_MIN(before, left) + sqrt(dt_squared_chord(a[i], b[j * step]));
            diagonal = costs[j];
            costs[j] = left;
        }
    }
    return costs[SAMPLES - 1] / SAMPLES * DT_EARTH_RADIUS;
}

bool dt_same_direction(const dt_track *a, const dt_track *b)
{
    dt_vector a_samples[SAMPLES];
    dt_vector b_samples[SAMPLES];
    sample_evenly(a, a_samples);
    sample_evenly(b, b_samples);
    double forwards = warping_metres(a_samples, b_samples, 1);
    return forwards <= MARGIN ||
           forwards <= warping_metres(a_samples, b_samples + SAMPLES - 1, -1) + MARGIN;
}
