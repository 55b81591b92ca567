#include "compare/match_matrix.h"

#include "base/limits.h"
#include "base/number_text.h"

bool dt_match_matrix_init(dt_match_matrix *matrix, dt_sides sides, bool has_shifts, dt_error *error)
{
    *matrix = (dt_match_matrix){.rows = sides.a->daytype_count,
                                .columns = sides.b->daytype_count,
                                .is_symmetric = sides.a == sides.b};
    uint32_t most = DT_MAX(matrix->rows, matrix->columns);
    if (most > DT_MAX_COMPARED_DAYTYPES)
        return dt_fail(error, DT_ERROR_LIMIT,
                       "%s DayTypes pass the limit of %s for comparing all pairs; narrow the feed "
                       "with --start-date and --end-date, --route or --agency",
                       dt_count_text(most).text, dt_count_text(DT_MAX_COMPARED_DAYTYPES).text);
    size_t cells = dt_match_row_start(matrix, matrix->rows);
    matrix->matches = DT_NEW(uint32_t, cells, error);
    matrix->shifts = has_shifts ? DT_NEW(uint64_t, cells, error) : NULL;
    if (matrix->matches && (matrix->shifts || !has_shifts))
        return true;
    dt_match_matrix_free(matrix);
    return false;
}

dt_match_count dt_match_at(const dt_match_matrix *matrix, uint32_t a, uint32_t b)
{
    size_t cell = matrix->is_symmetric && a < b ? dt_match_row_start(matrix, b) + a
                                                : dt_match_row_start(matrix, a) + b;
    return (dt_match_count){matrix->matches[cell], matrix->shifts ? matrix->shifts[cell] : 0};
}

static void add_matches(uint32_t *restrict sums, const uint32_t *restrict more, size_t count)
{
    for (size_t i = 0; i < count; i++)
        sums[i] += more[i];
}

static void add_shifts(uint64_t *restrict sums, const uint64_t *restrict more, size_t count)
{
    for (size_t i = 0; i < count; i++)
        sums[i] += more[i];
}

void dt_match_matrix_add(dt_match_matrix *matrix, const dt_match_matrix *more)
{
    size_t cells = dt_match_row_start(matrix, matrix->rows);
    add_matches(matrix->matches, more->matches, cells);
    if (more->shifts)
        add_shifts(matrix->shifts, more->shifts, cells);
}

void dt_match_matrix_free(dt_match_matrix *matrix)
{
    free(matrix->matches);
    free(matrix->shifts);
    *matrix = (dt_match_matrix){0};
}
