#include "compare/chosen_pairs.h"

#include "base/parallel.h"
#include "compare/open_components.h"

enum {
    /* Bounds the matrix of open components. */
    PAIRS_AT_ONCE = 512
};

typedef struct {
    const dt_chosen_pairs *chosen;
    dt_components components;
    size_t first_pair; /* of those that `open` is for */
    dt_bit_matrix open;
    dt_work_done examined;
    dt_match_count *counts;
} job;

/* The matching of one pair. */
typedef struct {
    job *work;
    size_t index;
    dt_daytype_pair pair;
    dt_match_count count;
    uint32_t seen; /* the specifications of A in the components so far */
    dt_matcher matcher;
    uint32_t *running_a;
    uint32_t *running_b;
    uint32_t *partners;
    bool *is_taken;
} pass;

static bool show_part(pass *self, dt_spec_list a, dt_spec_list b, dt_error *error)
{
    const dt_chosen_pairs *chosen = self->work->chosen;
    memset(self->is_taken, 0, b.count * sizeof(bool));
    for (uint32_t i = 0; i < a.count; i++)
        if (self->partners[i] != DT_NONE)
            self->is_taken[self->partners[i]] = true;
    const dt_matched_part part = {self->index, a, b, self->partners, self->is_taken};
    return chosen->visit(chosen->context, &part, error);
}

static bool match_component(pass *self, uint32_t component, dt_error *error)
{
    const dt_components *components = &self->work->components;
    const dt_chosen_pairs *chosen = self->work->chosen;
    dt_spec_list a = dt_component_running(&components->a, component, self->pair.a, self->running_a);
    dt_spec_list b = dt_component_running(&components->b, component, self->pair.b, self->running_b);
    self->seen += a.count;
    uint32_t *partners = chosen->visit ? self->partners : NULL;
    return dt_match_lists(&self->matcher, a, b, partners, &self->count, error) &&
           dt_matcher_end_component(&self->matcher, &self->work->examined, error) &&
           (!chosen->visit || show_part(self, a, b, error));
}

static bool match_pair(void *context, size_t row, unsigned worker, dt_error *error)
{
    (void)worker;
    job *work = context;
    size_t index = work->first_pair + row;
    size_t room = work->components.largest;
    uint32_t *scratch = DT_NEW(uint32_t, room * 4, error);
    if (!scratch)
        return false;
    pass self = {.work = work,
                 .index = index,
                 .pair = work->chosen->pairs[index],
                 .matcher = {.sides = work->chosen->sides, .epsilon = work->chosen->epsilon},
                 .running_a = scratch,
                 .running_b = scratch + room,
                 .partners = scratch + room * 2,
                 .is_taken = (bool *)(scratch + room * 3)};
    bool ok = true;
    for (uint32_t word = 0; ok && word < work->open.stride; word++)
        for (uint64_t bits = dt_bit_row(&work->open, row)[word]; ok && bits != 0;)
            ok = match_component(&self, word * 64 + dt_bits_pop(&bits), error);
    if (self.pair.a != DT_NONE)
        self.count.matches += work->chosen->sides.a->sizes[self.pair.a] - self.seen;
    work->counts[index] = self.count;
    dt_matcher_free(&self.matcher);
    free(scratch);
    return ok;
}

static bool match_some_pairs(job *work, const dt_options *options, dt_error *error)
{
    dt_chosen_pairs some = *work->chosen;
    some.pairs += work->first_pair;
    some.count = DT_MIN(some.count - work->first_pair, PAIRS_AT_ONCE);
    bool ok = dt_find_open_components(&some, &work->components, &work->open, error) &&
              dt_parallel_for(options, "Matching trips", some.count, match_pair, work, error);
    dt_bit_matrix_free(&work->open);
    return ok;
}

bool dt_visit_chosen(const dt_chosen_pairs *chosen, const dt_options *options,
                     dt_match_count *counts, dt_error *error)
{
    if (chosen->count == 0)
        return true;
    job work = {.chosen = chosen};
    work.counts = counts;
    bool ok = dt_find_components(chosen->sides, chosen->epsilon, &work.components, error);
    for (; ok && work.first_pair < chosen->count; work.first_pair += PAIRS_AT_ONCE)
        ok = match_some_pairs(&work, options, error);
    dt_components_free(&work.components);
    return ok;
}

bool dt_match_chosen(dt_sides sides, int32_t epsilon, const dt_daytype_pair *pairs, size_t count,
                     const dt_options *options, dt_match_count *counts, dt_error *error)
{
    const dt_chosen_pairs chosen = {sides, epsilon, pairs, count, NULL, NULL, false};
    return dt_visit_chosen(&chosen, options, counts, error);
}

static bool note_partners(void *context, const dt_matched_part *part, dt_error *error)
{
    (void)error;
    uint32_t *partners = context;
    for (uint32_t i = 0; i < part->a.count; i++)
        partners[part->a.specs[i]] =
            part->partners[i] == DT_NONE ? DT_NONE : part->b.specs[part->partners[i]];
    return true;
}

bool dt_match_partners(dt_sides sides, int32_t epsilon, dt_daytype_pair pair, uint32_t *partners,
                       dt_error *error)
{
    for (uint32_t spec = 0; spec < sides.a->spec_count; spec++)
        partners[spec] = DT_NONE;
    const dt_chosen_pairs chosen = {sides, epsilon, &pair, 1, note_partners, partners, true};
    dt_match_count count;
    return dt_visit_chosen(&chosen, dt_options_or_defaults(NULL), &count, error);
}
