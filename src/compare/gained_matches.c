/* Matches each pair of variants of each component once, then adds the counts to every pair of
 * DayTypes that runs those variants. Each thread sums into a matrix of its own. */
#include "base/parallel.h"
#include "compare/families.h"
#include "compare/match_matrix.h"
#include "compare/tally.h"

/* For the matrices of all threads together. */
#define MOST_SUM_BYTES (UINT64_C(256) << 20)

typedef struct {
    bool is_ready;
    dt_matcher matcher;
    dt_variants variants_a;
    dt_variants variants_b; /* unused within one feed */
    dt_indexes running_a;
    dt_indexes running_b;
    DT_ARRAY(dt_match_count) table; /* variants of A by variants of B, both from 0 */
    dt_tally tally;
} worker;

typedef struct {
    dt_sides sides;
    int32_t epsilon;
    dt_components components;
    dt_families families;
    worker *workers;
    dt_work_done examined;
} job;

static bool prepare_worker(const job *work, worker *self, dt_error *error)
{
    uint32_t columns = work->sides.b->daytype_count;
    self->matcher = (dt_matcher){.sides = work->sides, .epsilon = work->epsilon};
    self->is_ready = dt_variants_init(&self->variants_a, work->sides.a->daytype_count, error) &&
                     dt_variants_init(&self->variants_b, columns, error) &&
                     dt_tally_init(&self->tally, work->sides, work->epsilon > 0, error);
    return self->is_ready;
}

static void free_worker(worker *self)
{
    dt_matcher_free(&self->matcher);
    dt_variants_free(&self->variants_a);
    dt_variants_free(&self->variants_b);
    free(self->running_a.items);
    free(self->running_b.items);
    free(self->table.items);
    dt_tally_free(&self->tally);
}

static bool is_within(const worker *self)
{
    return self->matcher.sides.a == self->matcher.sides.b;
}

static const dt_variants *column_variants(const worker *self)
{
    return is_within(self) ? &self->variants_a : &self->variants_b;
}

static dt_match_count *table_row(const worker *self, uint32_t variant)
{
    return self->table.items + (size_t)variant * (column_variants(self)->count + 1);
}

static uint32_t count_running(const dt_schedules *schedules, dt_spec_list list, uint32_t daytype)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < list.count; i++)
        count += dt_spec_runs_on(schedules, list.specs[i], daytype);
    return count;
}

/* Within a feed, only below the table's diagonal, and less the specifications that both share. */
static bool match_variant(const job *work, worker *self, uint32_t component, uint32_t variant,
                          dt_error *error)
{
    const dt_components *components = &work->components;
    const dt_variants *others = column_variants(self);
    dt_spec_list a = dt_component_running(&components->a, component,
                                          self->variants_a.example[variant], self->running_a.items);
    for (uint32_t other = 1; other <= (is_within(self) ? variant - 1 : others->count); other++) {
        dt_match_count *count = &table_row(self, variant)[other];
        dt_spec_list b = dt_component_running(&components->b, component, others->example[other],
                                              self->running_b.items);
        self->matcher.examined += dt_component_specs(&components->b, component).count;
        if (!dt_match_lists(&self->matcher, a, b, NULL, count, error))
            return false;
        if (is_within(self))
            count->matches -= count_running(work->sides.a, a, others->example[other]);
    }
    return true;
}

static bool match_component(job *work, worker *self, uint32_t component, dt_error *error)
{
    size_t count_a = dt_component_specs(&work->components.a, component).count;
    size_t count_b = dt_component_specs(&work->components.b, component).count;
    bool ok =
        DT_RESERVE(self->running_a, count_a, error) && DT_RESERVE(self->running_b, count_b, error);
    for (uint32_t variant = 1; ok && variant <= self->variants_a.count; variant++)
        ok = match_variant(work, self, component, variant, error);
    return ok && dt_matcher_end_component(&self->matcher, &work->examined, error);
}

static void mirror_table(worker *self)
{
    for (uint32_t variant = 1; variant <= self->variants_a.count; variant++)
        for (uint32_t other = 1; other < variant; other++)
            table_row(self, other)[variant] = table_row(self, variant)[other];
}

static bool start_family(const job *work, worker *self, uint32_t family, dt_error *error)
{
    dt_family_groups groups = dt_groups_of_family(&work->families, family);
    dt_find_variants(&self->variants_a, work->sides.a, groups.a, groups.count_a);
    if (!is_within(self))
        dt_find_variants(&self->variants_b, work->sides.b, groups.b, groups.count_b);
    size_t cells = ((size_t)self->variants_a.count + 1) * (column_variants(self)->count + 1);
    if (!DT_RESERVE(self->table, cells, error))
        return false;
    memset(self->table.items, 0, cells * sizeof *self->table.items);
    return true;
}

static bool match_batch(void *context, size_t index, unsigned thread, dt_error *error)
{
    job *work = context;
    worker *self = &work->workers[thread];
    dt_batch batch = work->families.batches.items[index];
    bool ok = (self->is_ready || prepare_worker(work, self, error)) &&
              start_family(work, self, batch.family, error);
    for (uint32_t member = batch.first; ok && member < batch.end; member++)
        ok = match_component(work, self, work->families.members[member], error);
    if (!ok)
        return false;
    if (is_within(self))
        mirror_table(self);
    dt_tally_add(&self->tally, &self->variants_a, column_variants(self), self->table.items);
    return true;
}

static bool match_batches(job *work, const dt_options *options, dt_match_matrix *matrix,
                          dt_error *error)
{
    uint64_t bytes = dt_match_row_start(matrix, matrix->rows) * sizeof(dt_match_count) + 1;
    uint64_t affordable = MOST_SUM_BYTES / bytes;
    unsigned threads = (unsigned)DT_MIN(dt_thread_count(options), affordable);
    dt_options fitted = *options;
    fitted.threads = (int)threads;
    work->workers = DT_NEW(worker, threads, error);
    if (!work->workers)
        return false;
    bool ok = dt_parallel_for(&fitted, "Matching trips", work->families.batches.count, match_batch,
                              work, error);
    for (unsigned thread = 0; thread < threads; thread++) {
        if (ok && work->workers[thread].is_ready)
            dt_match_matrix_add(matrix, dt_tally_sums(&work->workers[thread].tally));
        free_worker(&work->workers[thread]);
    }
    free(work->workers);
    return ok;
}

bool dt_add_gained_matches(dt_sides sides, int32_t epsilon, const dt_options *options,
                           dt_match_matrix *matrix, dt_error *error)
{
    if (sides.a == sides.b && (matrix->rows < 2 || (epsilon == 0 && !dt_has_links(sides))))
        return true;
    job work = {.sides = sides, .epsilon = epsilon};
    bool ok = dt_find_components(sides, epsilon, &work.components, error) &&
              dt_find_families(&work.components, &work.families, error) &&
              match_batches(&work, options, matrix, error);
    dt_families_free(&work.families);
    dt_components_free(&work.components);
    return ok;
}
