/* Matches each pair of variants of each component once, then adds the counts to every pair of
 * DayTypes that runs those variants. Each thread sums into a matrix of its own. */
#include "base/parallel.h"
#include "compare/families.h"
#include "compare/match_matrix.h"
#include "compare/tally.h"

/* For the matrices of all threads together. */
#define MOST_SUM_BYTES (UINT64_C(256) << 20)

enum {
    /* One pair of variants in this many is matched beforehand, to foresee the work. */
    PAIRS_PER_SAMPLE = 1024,
    MOST_SAMPLES = 8,
    /* Pairs of trips examined between two looks at whether to stop. */
    WORK_PER_LOOK = 1 << 22,
    /* Less is done before another thread has started. */
    LEAST_WORK_PER_THREAD = 1 << 19
};

typedef struct {
    bool is_ready;
    size_t batch;
    uint64_t work_since_look;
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
    dt_work_done foreseen;
    const dt_options *options;
    const char *stage;
    atomic_bool is_cancelled;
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

static dt_spec_list running_a(const job *work, const worker *self, uint32_t component,
                              uint32_t variant)
{
    return dt_component_running(&work->components.a, component, self->variants_a.example[variant],
                                self->running_a.items);
}

/* Only the calling thread may ask whether to cancel; it tells the others. */
static bool may_go_on(job *work, worker *self, uint64_t examined, dt_error *error)
{
    self->work_since_look += examined;
    if (self->work_since_look < WORK_PER_LOOK)
        return true;
    self->work_since_look = 0;
    if (self == work->workers && !dt_report_progress(work->options, work->stage, self->batch,
                                                     work->families.batches.count, error))
        atomic_store(&work->is_cancelled, true);
    return !atomic_load(&work->is_cancelled) || dt_fail(error, DT_ERROR_CANCELLED, "cancelled");
}

static bool match_with(job *work, worker *self, uint32_t component, dt_spec_list a, uint32_t other,
                       dt_match_count *count, dt_error *error)
{
    const dt_component_side *side = &work->components.b;
    dt_spec_list b = dt_component_running(side, component, column_variants(self)->example[other],
                                          self->running_b.items);
    uint64_t before = self->matcher.examined;
    self->matcher.examined += dt_component_specs(side, component).count;
    return dt_match_lists(&self->matcher, a, b, NULL, count, error) &&
           may_go_on(work, self, self->matcher.examined - before, error);
}

/* Within a feed, only below the table's diagonal, and less the specifications that both share. */
static bool match_variant(job *work, worker *self, uint32_t component, uint32_t variant,
                          dt_error *error)
{
    const dt_variants *others = column_variants(self);
    dt_spec_list a = running_a(work, self, component, variant);
    for (uint32_t other = 1; other <= (is_within(self) ? variant - 1 : others->count); other++) {
        dt_match_count *count = &table_row(self, variant)[other];
        if (!match_with(work, self, component, a, other, count, error))
            return false;
        if (is_within(self))
            count->matches -= count_running(work->sides.a, a, others->example[other]);
    }
    return true;
}

static bool make_room(const job *work, worker *self, uint32_t component, dt_error *error)
{
    size_t count_a = dt_component_specs(&work->components.a, component).count;
    size_t count_b = dt_component_specs(&work->components.b, component).count;
    return DT_RESERVE(self->running_a, count_a, error) &&
           DT_RESERVE(self->running_b, count_b, error);
}

static bool match_component(job *work, worker *self, uint32_t component, dt_error *error)
{
    bool ok = make_room(work, self, component, error);
    for (uint32_t variant = 1; ok && variant <= self->variants_a.count; variant++)
        ok = match_variant(work, self, component, variant, error);
    return ok && dt_matcher_end_component(&self->matcher, &work->examined, error);
}

static uint64_t variant_pairs(const worker *self)
{
    uint64_t count = self->variants_a.count;
    return is_within(self) ? count * (count - 1) / 2 : count * self->variants_b.count;
}

/* Multiples of two irrational numbers spread evenly over the square. */
static dt_daytype_pair sampled_variants(const worker *self, uint64_t number)
{
    uint64_t across = (number + 1) * UINT64_C(0xC13FA9A902A6328F) >> 32;
    uint64_t down = (number + 1) * UINT64_C(0x91E10DA5C79E7B1C) >> 32;
    uint32_t a = 1 + (uint32_t)(across * self->variants_a.count >> 32);
    uint32_t b = 1 + (uint32_t)(down * (column_variants(self)->count - is_within(self)) >> 32);
    return is_within(self) && b >= a ? (dt_daytype_pair){b + 1, a} : (dt_daytype_pair){a, b};
}

/* Matches a few evenly spread pairs of variants, and counts their work for all pairs. */
static bool foresee_component(job *work, worker *self, uint32_t component, dt_error *error)
{
    uint32_t samples = (uint32_t)DT_MIN(variant_pairs(self) / PAIRS_PER_SAMPLE, MOST_SAMPLES);
    if (samples == 0)
        return true;
    bool ok = make_room(work, self, component, error);
    for (uint32_t i = 0; ok && i < samples; i++) {
        dt_daytype_pair pair = sampled_variants(self, (uint64_t)component * MOST_SAMPLES + i);
        dt_match_count unused = {0};
        ok = match_with(work, self, component, running_a(work, self, component, pair.a), pair.b,
                        &unused, error);
    }
    self->matcher.examined = self->matcher.examined * variant_pairs(self) / samples;
    if (!ok || dt_matcher_end_component(&self->matcher, &work->foreseen, error))
        return ok;
    dt_error_prefix(error, "by estimate, ");
    return false;
}

static void mirror_table(worker *self)
{
    for (uint32_t variant = 1; variant <= self->variants_a.count; variant++)
        for (uint32_t other = 1; other < variant; other++)
            table_row(self, other)[variant] = table_row(self, variant)[other];
}

static bool start_batch(const job *work, worker *self, size_t index, dt_error *error)
{
    if (!self->is_ready && !prepare_worker(work, self, error))
        return false;
    self->batch = index;
    dt_family_groups groups =
        dt_groups_of_family(&work->families, work->families.batches.items[index].family);
    dt_find_variants(&self->variants_a, work->sides.a, groups.a, groups.count_a);
    if (!is_within(self))
        dt_find_variants(&self->variants_b, work->sides.b, groups.b, groups.count_b);
    return true;
}

/* A few groups cannot make enough variants to take a sample from. */
static bool has_few_variants(const job *work, uint32_t family)
{
    dt_family_groups groups = dt_groups_of_family(&work->families, family);
    uint32_t bits = groups.count_a + (groups.count_b ? groups.count_b : groups.count_a);
    return bits < 32 && UINT32_C(1) << bits <= PAIRS_PER_SAMPLE;
}

static bool needs_foresight(const job *work)
{
    for (uint32_t family = 0; family < dt_intern_count(&work->families.keys); family++)
        if (!has_few_variants(work, family))
            return true;
    return false;
}

static bool foresee_batch(void *context, size_t index, unsigned thread, dt_error *error)
{
    job *work = context;
    worker *self = &work->workers[thread];
    dt_batch batch = work->families.batches.items[index];
    if (has_few_variants(work, batch.family))
        return true;
    bool ok = start_batch(work, self, index, error);
    for (uint32_t member = batch.first; ok && member < batch.end; member++)
        ok = foresee_component(work, self, work->families.members[member], error);
    return ok;
}

static bool clear_table(worker *self, dt_error *error)
{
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
    bool ok = start_batch(work, self, index, error) && clear_table(self, error);
    for (uint32_t member = batch.first; ok && member < batch.end; member++)
        ok = match_component(work, self, work->families.members[member], error);
    if (!ok)
        return false;
    if (is_within(self))
        mirror_table(self);
    dt_tally_add(&self->tally, &self->variants_a, column_variants(self), self->table.items);
    return true;
}

static bool run_stage(job *work, const dt_options *options, const char *stage, dt_task_fn task,
                      dt_error *error)
{
    work->stage = stage;
    return dt_parallel_for(options, stage, work->families.batches.count, task, work, error);
}

static bool match_batches(job *work, const dt_options *options, dt_match_matrix *matrix,
                          dt_error *error)
{
    uint64_t bytes = dt_match_row_start(matrix, matrix->rows) * sizeof(dt_match_count) + 1;
    uint64_t affordable = MOST_SUM_BYTES / bytes;
    uint64_t useful = work->families.work / LEAST_WORK_PER_THREAD + 1;
    unsigned threads = (unsigned)DT_MIN(dt_thread_count(options), DT_MIN(affordable, useful));
    dt_options fitted = *options;
    fitted.threads = (int)threads;
    work->workers = DT_NEW(worker, threads, error);
    if (!work->workers)
        return false;
    bool ok = (!needs_foresight(work) ||
               run_stage(work, &fitted, "Estimating the work", foresee_batch, error)) &&
              run_stage(work, &fitted, "Matching trips", match_batch, error);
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
    job work = {.sides = sides, .epsilon = epsilon, .options = options};
    bool ok = dt_find_components(sides, epsilon, &work.components, error) &&
              dt_find_families(&work.components, &work.families, error) &&
              match_batches(&work, options, matrix, error);
    dt_families_free(&work.families);
    dt_components_free(&work.components);
    return ok;
}
