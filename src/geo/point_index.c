/* Space is cut into cubes twice the radius wide, so a search meets at most two along each axis.
 * Points are sorted by cube. */
#include "geo/point_index.h"

#include "geo/vector.h"

typedef struct {
    int32_t x;
    int32_t y;
    int32_t z;
} cube;

struct dt_indexed_point {
    cube cube;
    uint32_t position;
    dt_point point;
};

static cube cube_of(const dt_point_index *index, dt_vector vector, double shift)
{
    double width = 2 * index->reach;
    return (cube){(int32_t)floor((vector.x + shift) / width),
                  (int32_t)floor((vector.y + shift) / width),
                  (int32_t)floor((vector.z + shift) / width)};
}

static int order_cubes(cube a, cube b)
{
    if (a.x != b.x)
        return DT_ORDER(a.x, b.x);
    return a.y != b.y ? DT_ORDER(a.y, b.y) : DT_ORDER(a.z, b.z);
}

static int order_entries(const void *left, const void *right)
{
    const struct dt_indexed_point *a = left;
    const struct dt_indexed_point *b = right;
    return order_cubes(a->cube, b->cube);
}

bool dt_point_index_init(dt_point_index *index, const dt_point *points, size_t count, double radius,
                         dt_error *error)
{
    *index = (dt_point_index){.radius = radius, .reach = dt_metres_chord(radius + 1)};
    index->entries = DT_NEW(struct dt_indexed_point, count, error);
    if (!index->entries)
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (dt_point_is_known(points[i]))
            index->entries[index->count++] =
                (struct dt_indexed_point){cube_of(index, dt_vector_of(points[i]), 0), i, points[i]};
    qsort(index->entries, index->count, sizeof *index->entries, order_entries);
    return true;
}

static size_t first_from(const dt_point_index *index, cube wanted)
{
    size_t low = 0;
    size_t high = index->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (order_cubes(index->entries[middle].cube, wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool search_cubes(const dt_point_index *index, cube first, cube last, dt_point centre,
                         dt_indexes *found, dt_error *error)
{
    for (size_t i = first_from(index, first); i < index->count; i++) {
        const struct dt_indexed_point *entry = &index->entries[i];
        if (order_cubes(entry->cube, last) > 0)
            break;
        if (dt_is_within(centre, entry->point, index->radius) &&
            !DT_PUSH(*found, entry->position, error))
            return false;
    }
    return true;
}

static int order_positions(const void *a, const void *b)
{
    return DT_ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

bool dt_point_index_near(const dt_point_index *index, dt_point centre, dt_indexes *found,
                         dt_error *error)
{
    found->count = 0;
    if (!dt_point_is_known(centre))
        return true;
    dt_vector vector = dt_vector_of(centre);
    cube low = cube_of(index, vector, -index->reach);
    cube high = cube_of(index, vector, index->reach);
    for (int32_t x = low.x; x <= high.x; x++)
        for (int32_t y = low.y; y <= high.y; y++)
            if (!search_cubes(index, (cube){x, y, low.z}, (cube){x, y, high.z}, centre, found,
                              error))
                return false;
    if (found->count > 1)
        qsort(found->items, found->count, sizeof *found->items, order_positions);
    return true;
}

void dt_point_index_free(dt_point_index *index)
{
    free(index->entries);
    *index = (dt_point_index){0};
}
