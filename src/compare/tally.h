/* Spreads counts for pairs of variants over all the pairs of DayTypes that run them. */
#ifndef DT_COMPARE_TALLY_H
#define DT_COMPARE_TALLY_H

#include "compare/matching.h"
#include "compare/variants.h"

/* The work is adding rows to a matrix, so its speed is that of the cache. Counts are mostly small,
 * and go first into cells of a third the size, which are emptied before any can overflow. */
typedef struct {
    dt_match_matrix sums;
    uint32_t *packed; /* a cell for each of `sums` */
    uint32_t *packed_row;
    dt_match_count packed_most; /* no cell holds more */
} dt_tally;

/* Free the tally also after a failure. */
bool dt_tally_init(dt_tally *tally, dt_sides sides, bool has_shifts, dt_error *error);
/* `table` has a row for each variant of `rows` and a column for each of `columns`, both from 0. */
void dt_tally_add(dt_tally *tally, const dt_variants *rows, const dt_variants *columns,
                  const dt_match_count *table);
const dt_match_matrix *dt_tally_sums(dt_tally *tally);
void dt_tally_free(dt_tally *tally);

#endif
