/* The fewest nodes of a graph such that every node is next to one of them: a minimum dominating
 * set. */
#ifndef DT_ANALYSIS_COVER_H
#define DT_ANALYSIS_COVER_H

#include "base/bits.h"
#include "base/options.h"

enum {
    /* Larger graphs are searched for a fixed amount of work, which may not prove the minimum. */
    DT_COVER_ALWAYS_EXACT = 64
};

typedef struct {
    uint32_t size;
    uint32_t least_possible; /* proven; equals `size` when that is the minimum */
} dt_cover;

/* `near` is symmetric, and each node is near itself. The nodes are added to `chosen`, an empty set
 * of the size of a row. */
bool dt_find_cover(const dt_bit_matrix *near, const dt_options *options, uint64_t *chosen,
                   dt_cover *cover, dt_error *error);

#endif
