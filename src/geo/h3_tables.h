/* How the H3 grid lies on the earth, as scripts/generate_h3_tables.py finds it. */
#ifndef DT_GEO_H3_TABLES_H
#define DT_GEO_H3_TABLES_H

#include "geo/vector.h"

#include <stdint.h>

enum {
    DT_H3_FACES = 20,
    /* At resolution 0, both lattice coordinates on a face are within this of 0. */
    DT_H3_REACH = 2,
    DT_H3_SIDE = 2 * DT_H3_REACH + 1,
    DT_H3_POSITIONS = DT_H3_SIDE * DT_H3_SIDE
};

typedef struct {
    dt_vector centre;
    dt_vector x_axis; /* towards a corner */
    dt_vector y_axis;
} dt_h3_face;

typedef struct {
    uint32_t number;
    /* Sixths of a circle from the face's axes to the cell's: an octal digit for each direction
     * that the first step off the centre can take. They differ only in pentagons. */
    uint32_t turns;
} dt_h3_base_cell;

extern const dt_h3_face dt_h3_faces[DT_H3_FACES];
extern const dt_h3_base_cell dt_h3_base_cells[DT_H3_FACES][DT_H3_POSITIONS];

#endif
