/* shapes.txt. It is often the second largest table and few analyses need it, so it is read on
 * demand and only the wanted shapes are kept. */
#ifndef DT_GTFS_SHAPES_H
#define DT_GTFS_SHAPES_H

#include "geo/path.h"
#include "input/reader.h"

/* A zeroed one may be freed. */
typedef struct {
    dt_point *points;
    size_t *starts; /* shape s has points[starts[s]] up to starts[s + 1] */
} dt_shapes;

/* Shapes are numbered as in `ids`, and `wanted` has a flag for each. If none is wanted, the table
 * is not opened. */
bool dt_shapes_read(dt_shapes *shapes, const dt_source *source, const dt_intern *ids,
                    const bool *wanted, const dt_options *options, dt_warnings *warnings,
                    dt_error *error);

/* Empty for a shape that was not wanted or that the table lacks. */
static inline dt_path dt_shape_path(const dt_shapes *shapes, uint32_t shape)
{
    size_t start = shapes->starts[shape];
    return (dt_path){shapes->points + start, shapes->starts[shape + 1] - start};
}

void dt_shapes_free(dt_shapes *shapes);

#endif
