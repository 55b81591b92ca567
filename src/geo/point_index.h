/* Finds the points within a fixed distance of another, anywhere on the earth. */
#ifndef DT_GEO_POINT_INDEX_H
#define DT_GEO_POINT_INDEX_H

#include "base/memory.h"
#include "geo/point.h"

typedef struct {
    struct dt_indexed_point *entries;
    size_t count;
    double radius; /* metres */
    double reach;  /* the radius as a chord, with room for rounding */
} dt_point_index;

/* Copies the points, leaving out unknown ones. The radius may be 0. */
bool dt_point_index_init(dt_point_index *index, const dt_point *points, size_t count, double radius,
                         dt_error *error);
/* Replaces `found` by the positions in `points`, ascending, of all within the radius of `centre`.
 * An unknown centre finds none. */
bool dt_point_index_near(const dt_point_index *index, dt_point centre, dt_indexes *found,
                         dt_error *error);
void dt_point_index_free(dt_point_index *index);

#endif
