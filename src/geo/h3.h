/* The one function of Uber's H3 grid that Route Pattern keys need. */
#ifndef DT_GEO_H3_H
#define DT_GEO_H3_H

#include "geo/point.h"

#include <stdint.h>

/* The cell that holds a known point, at a resolution from 0 to 15. */
uint64_t dt_h3_cell(dt_point point, int resolution);

#endif
