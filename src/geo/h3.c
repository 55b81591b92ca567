/* A point is projected on the nearest face of an icosahedron and rounded to a hexagon lattice.
 * Lattice points are the numbers i + jw, where w is a third of a turn. Going one resolution down
 * multiplies them by 2 - w (to an odd one) or 3 + w (to an even one), so a cell's place in its
 * parent is a remainder and the parent is a quotient: the climb to resolution 0 is exact. */
#include "geo/h3.h"

#include "geo/h3_tables.h"

#define SIN_60 0.86602540378443864676
/* Lattice steps at resolution 0 in one earth radius: (3 + sqrt 5) / 2. */
#define BASE_SCALE 2.61803398874989484820

enum {
    FINEST = 15,
    CENTRE = 6 /* after the six directions, which run anticlockwise from the x axis */
};

typedef struct {
    int32_t i;
    int32_t j;
} lattice_point;

typedef struct {
    double x;
    double y;
} plane_point;

static unsigned nearest_face(dt_vector point)
{
    unsigned nearest = 0;
    double best = -1;
    for (unsigned face = 0; face < DT_H3_FACES; face++) {
        double closeness = dt_vector_dot(point, dt_h3_faces[face].centre);
        nearest = closeness > best ? face : nearest;
        best = closeness > best ? closeness : best;
    }
    return nearest;
}

/* The gnomonic projection, in earth radii. The cosine comes from the chord, which loses digits
 * near a face's centre; H3 loses the same ones, and a better formula would give other cells. */
static plane_point project(dt_vector point, const dt_h3_face *face)
{
    double cosine = 1 - dt_squared_chord(point, face->centre) / 2;
    if (cosine >= 1)
        return (plane_point){0, 0};
    double x = dt_vector_dot(point, face->x_axis);
    double y = dt_vector_dot(point, face->y_axis);
    double stretch = sqrt((1 - cosine) * (1 + cosine) / (x * x + y * y)) / cosine;
    return (plane_point){x * stretch, y * stretch};
}

static plane_point scale_to(plane_point point, int resolution)
{
    /* (2 - w)(3 + w) = 7, so two resolutions scale without turning. */
    static const double sevens[] = {1, 7, 49, 343, 2401, 16807, 117649, 823543};
    double x = point.x * (BASE_SCALE * sevens[resolution / 2]);
    double y = point.y * (BASE_SCALE * sevens[resolution / 2]);
    if (resolution % 2 == 0)
        return (plane_point){x, y};
    return (plane_point){2.5 * x + SIN_60 * y, 2.5 * y - SIN_60 * x};
}

/* The nearest of the four corners of the lattice's rhombus around the point. */
static lattice_point round_to_lattice(plane_point point)
{
    double j = point.y / SIN_60;
    double i = point.x + j / 2;
    lattice_point corner = {(int32_t)floor(i), (int32_t)floor(j)};
    i -= corner.i;
    j -= corner.j;
    bool past_diagonal = i + j >= 1;
    corner.i += past_diagonal ? 2 * i - j >= 0 : 2 * i - j >= 1;
    corner.j += past_diagonal ? 2 * j - i >= 0 : 2 * j - i >= 1;
    return corner;
}

/* Replaces a cell of `resolution` by its parent, and returns where it lay in that. */
static uint8_t climb(lattice_point *cell, int resolution)
{
    static const lattice_point steps[] = {{1, 0},   {1, 1},  {0, 1}, {-1, 0},
                                          {-1, -1}, {0, -1}, {0, 0}};
    static const uint8_t direction_of_remainder[2][7] = {{CENTRE, 0, 4, 5, 2, 1, 3},
                                                         {CENTRE, 0, 2, 1, 4, 5, 3}};
    const int32_t bias = 7 << 24; /* above any sum here, so that the remainder is not negative */
    bool odd = resolution % 2;
    /* Modulo 2 - w, w is 2; modulo 3 + w, it is 4. */
    uint32_t remainder = (uint32_t)(cell->i + cell->j * (odd ? 2 : 4) + bias) % 7;
    uint8_t direction = direction_of_remainder[odd][remainder];
    int32_t i = cell->i - steps[direction].i;
    int32_t j = cell->j - steps[direction].j;
    *cell = odd ? (lattice_point){(3 * i - j) / 7, (i + 2 * j) / 7}
                : (lattice_point){(2 * i + j) / 7, (3 * j - i) / 7};
    return direction;
}

static uint64_t pack(dt_h3_base_cell base, const uint8_t *directions, int resolution)
{
    static const uint8_t digits[] = {4, 6, 2, 3, 1, 5, 4, 6, 2, 3, 1};
    const uint64_t cell_mode = 1;
    int first = 0;
    while (first < resolution && directions[first] == CENTRE)
        first++;
    unsigned turns = first < resolution ? base.turns >> (3 * directions[first]) & 7 : 0;
    uint64_t cell = cell_mode << 14 | (uint64_t)resolution << 7 | base.number;
    for (int level = 0; level < resolution; level++)
        cell = cell << 3 | (directions[level] == CENTRE ? 0 : digits[directions[level] + turns]);
    /* Unused digits are all ones. */
    return ((cell + 1) << (3 * (FINEST - resolution))) - 1;
}

uint64_t dt_h3_cell(dt_point point, int resolution)
{
    dt_vector vector = dt_vector_of(point);
    unsigned face = nearest_face(vector);
    lattice_point cell =
        round_to_lattice(scale_to(project(vector, &dt_h3_faces[face]), resolution));
    uint8_t directions[FINEST] = {0};
    for (int level = resolution; level > 0; level--)
        directions[level - 1] = climb(&cell, level);
    int position = (cell.i + DT_H3_REACH) * DT_H3_SIDE + cell.j + DT_H3_REACH;
    return pack(dt_h3_base_cells[face][position], directions, resolution);
}
