#include "compare/similarity.h"

#include "compare/match_matrix.h"

static const double default_epsilons[] = {0, 1, 3, 5};

static uint32_t *copy_sizes(const dt_schedules *schedules, dt_error *error)
{
    uint32_t *sizes = DT_NEW(uint32_t, schedules->daytype_count, error);
    for (uint32_t daytype = 0; sizes && daytype < schedules->daytype_count; daytype++)
        sizes[daytype] = schedules->sizes[daytype];
    return sizes;
}

/* The counts for the same whole seconds, if they are there already. */
static const dt_match_matrix *known_counts(const dt_similarity *similarity, size_t level)
{
    int32_t epsilon = dt_epsilon_seconds(similarity->levels[level].minutes);
    for (size_t earlier = 0; earlier < level; earlier++)
        if (dt_epsilon_seconds(similarity->levels[earlier].minutes) == epsilon)
            return similarity->levels[earlier].counts;
    return epsilon == 0 ? similarity->exact : NULL;
}

static bool match_level(dt_similarity *similarity, size_t level, dt_sides sides,
                        const dt_options *options, dt_error *error)
{
    dt_similarity_level *self = &similarity->levels[level];
    self->counts = known_counts(similarity, level);
    if (self->counts)
        return true;
    dt_match_matrix *matrix = &similarity->matrices[level + 1];
    int32_t epsilon = dt_epsilon_seconds(self->minutes);
    self->counts = matrix;
    if (dt_has_links(sides))
        return dt_match_all(sides, epsilon, options, matrix, error);
    /* Without links the exact matches are the shared specifications: no need to count again. */
    if (!dt_match_matrix_init(matrix, sides, true, error))
        return false;
    dt_match_matrix_add(matrix, similarity->exact);
    return dt_add_gained_matches(sides, epsilon, options, matrix, error);
}

static bool fill(dt_similarity *similarity, dt_sides sides, const dt_options *options,
                 dt_error *error)
{
    bool is_given = options->epsilons.count > 0;
    const double *minutes = is_given ? options->epsilons.items : default_epsilons;
    size_t count = is_given ? options->epsilons.count : DT_COUNT(default_epsilons);
    similarity->level_count = count;
    similarity->sizes_a = copy_sizes(sides.a, error);
    similarity->sizes_b = copy_sizes(sides.b, error);
    similarity->levels = DT_NEW(dt_similarity_level, count, error);
    similarity->exact = similarity->matrices = DT_NEW(dt_match_matrix, count + 1, error);
    bool ok = similarity->sizes_a && similarity->sizes_b && similarity->levels &&
              similarity->matrices && dt_match_all(sides, 0, options, similarity->matrices, error);
    for (size_t level = 0; ok && level < count; level++) {
        similarity->levels[level].minutes = minutes[level];
        ok = match_level(similarity, level, sides, options, error);
    }
    return ok;
}

dt_similarity *dt_similarity_new(dt_sides sides, dt_pair_range range, const dt_options *options,
                                 dt_error *error)
{
    dt_similarity *similarity = DT_NEW(dt_similarity, 1, error);
    if (!similarity)
        return NULL;
    similarity->range = range;
    similarity->max_distance = options->max_distance;
    if (fill(similarity, sides, options, error))
        return similarity;
    dt_similarity_free(similarity);
    return NULL;
}

void dt_similarity_free(void *similarity)
{
    dt_similarity *self = similarity;
    if (!self)
        return;
    for (size_t i = 0; self->matrices && i <= self->level_count; i++)
        dt_match_matrix_free(&self->matrices[i]);
    free(self->matrices);
    free(self->levels);
    free(self->sizes_a);
    free(self->sizes_b);
    free(self);
}

dt_overlap dt_similarity_at(const dt_similarity *similarity, size_t level, uint32_t a, uint32_t b)
{
    dt_overlap overlap = {.size_a = a == DT_NONE ? 0 : similarity->sizes_a[a],
                          .size_b = b == DT_NONE ? 0 : similarity->sizes_b[b]};
    if (a != DT_NONE && b != DT_NONE) {
        dt_match_count count = dt_match_at(similarity->levels[level].counts, a, b);
        overlap.exact = dt_match_at(similarity->exact, a, b).matches;
        overlap.matches = count.matches;
        overlap.shift = count.shift;
    }
    return overlap;
}

typedef struct {
    size_t level;
    uint32_t a;
    uint32_t done; /* the pairs with this `a` */
} position;

static void next_row(const void *context, void *state, dt_value *row)
{
    const dt_similarity *similarity = context;
    position *at = state;
    bool is_within = similarity->range == DT_PAIRS_WITHIN;
    uint32_t b = (is_within ? at->a + 1 : 0) + at->done++;
    row[0] = dt_integer(at->a);
    row[1] = dt_integer(b);
    row[2] = dt_real(similarity->levels[at->level].minutes);
    dt_metric_values(dt_similarity_at(similarity, at->level, at->a, b), similarity->max_distance,
                     row + 3);
    if (b + 1 == similarity->exact->columns)
        *at = (position){at->level, at->a + 1, 0};
    if (at->a + is_within == similarity->exact->rows)
        *at = (position){at->level + 1, 0, 0};
}

uint64_t dt_similarity_pair_count(const dt_similarity *similarity)
{
    uint64_t rows = similarity->exact->rows;
    return similarity->range == DT_PAIRS_WITHIN ? (rows * rows - rows) / 2
                                                : rows * similarity->exact->columns;
}

const dt_similarity *dt_add_similarity(dt_result *result, dt_sides sides, dt_pair_range range,
                                       const dt_options *options, dt_error *error)
{
    static const dt_column columns[] = {{"daytype_a", DT_TYPE_INTEGER},
                                        {"daytype_b", DT_TYPE_INTEGER},
                                        {"epsilon_minutes", DT_TYPE_REAL},
                                        DT_METRIC_COLUMNS};
    dt_similarity *similarity = dt_similarity_new(sides, range, options, error);
    if (!similarity || !dt_result_keep(result, similarity, dt_similarity_free, error))
        return NULL;
    dt_row_source source = {similarity, sizeof(position),
                            dt_similarity_pair_count(similarity) * similarity->level_count,
                            next_row};
    bool ok = dt_result_add_stream(result, "daytype_similarity", columns, DT_COUNT(columns), source,
                                   error);
    return ok ? similarity : NULL;
}
