#include "compare/matching.h"

#include "compare/match_matrix.h"

int32_t dt_epsilon_seconds(double minutes)
{
    /* The margin makes up for decimals that no double holds: 4.1 * 60 is 245.99999999999997. */
    return (int32_t)(minutes * 60 + 1e-6);
}

bool dt_single_epsilon(const dt_options *options, double fallback, double *minutes, dt_error *error)
{
    if (options->epsilons.count > 1)
        return dt_fail(error, DT_ERROR_USAGE, "--epsilon takes one value here, not %zu",
                       options->epsilons.count);
    *minutes = options->epsilons.count > 0 ? options->epsilons.items[0] : fallback;
    return true;
}

bool dt_match_all(dt_sides sides, int32_t epsilon, const dt_options *options,
                  dt_match_matrix *matrix, dt_error *error)
{
    bool ok = dt_match_matrix_init(matrix, sides, epsilon > 0, error) &&
              (sides.a != sides.b || dt_count_all_shared(sides.a, options, matrix, error)) &&
              dt_add_gained_matches(sides, epsilon, options, matrix, error);
    if (!ok)
        dt_match_matrix_free(matrix);
    return ok;
}
