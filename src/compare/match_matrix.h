/* The inside of a dt_match_matrix, for the code that fills one. */
#ifndef DT_COMPARE_MATCH_MATRIX_H
#define DT_COMPARE_MATCH_MATRIX_H

#include "compare/matching.h"

/* Zeroed, or not allocated at all on failure. Refuses more than DT_MAX_COMPARED_DAYTYPES. */
bool dt_match_matrix_init(dt_match_matrix *matrix, dt_sides sides, bool has_shifts,
                          dt_error *error);

/* Row `rows` starts at the number of cells. */
static inline size_t dt_match_row_start(const dt_match_matrix *matrix, size_t row)
{
    return matrix->is_symmetric ? row * (row + 1) / 2 : row * matrix->columns;
}

/* Adds a matrix of the same shape; its shifts may be absent. */
void dt_match_matrix_add(dt_match_matrix *matrix, const dt_match_matrix *more);

/* Fills in the specifications that each two DayTypes of a feed share. */
bool dt_count_all_shared(const dt_schedules *schedules, const dt_options *options,
                         dt_match_matrix *matrix, dt_error *error);
/* Adds all other matches: within a feed those gained over the shared specifications, and across
 * feeds every one. */
bool dt_add_gained_matches(dt_sides sides, int32_t epsilon, const dt_options *options,
                           dt_match_matrix *matrix, dt_error *error);

#endif
