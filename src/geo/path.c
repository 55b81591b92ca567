#include "geo/path.h"

#include "geo/vector.h"

double dt_path_metres(dt_path path)
{
    double metres = 0;
    for (size_t i = 1; i < path.count; i++)
        metres += dt_distance(path.points[i - 1], path.points[i]);
    return metres;
}

/* The point between two others that lies farthest from their arc; `first` if none passes `limit`.
 */
static size_t farthest_between(const dt_vector *vectors, size_t first, size_t last, double limit)
{
    size_t farthest = first;
    for (size_t i = first + 1; i < last; i++) {
        double offset = dt_squared_chord_to_arc(vectors[i], vectors[first], vectors[last]);
        if (offset > limit) {
            limit = offset;
            farthest = i;
        }
    }
    return farthest;
}

/* `pending` is a stack of points that will be kept, with the next one on top. */
static void keep_corners(dt_path path, const dt_vector *vectors, size_t *pending, double metres,
                         dt_points *out)
{
    double limit = dt_metres_chord(metres) * dt_metres_chord(metres);
    size_t kept = 0;
    size_t depth = 0;
    out->items[out->count++] = path.points[0];
    if (path.count > 1)
        pending[depth++] = path.count - 1;
    while (depth > 0) {
        size_t corner = farthest_between(vectors, kept, pending[depth - 1], limit);
        if (corner != kept) {
            pending[depth++] = corner;
        } else {
            kept = pending[--depth];
            out->items[out->count++] = path.points[kept];
        }
    }
}

bool dt_path_simplify(dt_path path, double metres, dt_points *out, dt_error *error)
{
    if (path.count == 0)
        return true;
    dt_vector *vectors = DT_NEW(dt_vector, path.count, error);
    size_t *pending = vectors ? DT_NEW(size_t, path.count, error) : NULL;
    bool ok = pending && DT_RESERVE(*out, out->count + path.count, error);
    if (ok) {
        for (size_t i = 0; i < path.count; i++)
            vectors[i] = dt_vector_of(path.points[i]);
        keep_corners(path, vectors, pending, metres, out);
    }
    free(vectors);
    free(pending);
    return ok;
}
