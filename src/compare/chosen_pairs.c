#include "compare/chosen_pairs.h"

#include "base/parallel.h"
#include "compare/equivalence.h"
#include "compare/pair_sets.h"

/* The pairs of one task share the matching of a component wherever they run the same of it. */
enum {
    PAIRS_PER_TASK = 32
};

typedef struct {
    const dt_chosen_pairs *chosen;
    dt_components components;
    dt_work_done examined;
    dt_match_count *counts;
} job;

typedef struct {
    job *work;
    size_t first_pair;
    dt_pair_sets sets;
    dt_matcher matcher;
    uint32_t unmatched[PAIRS_PER_TASK]; /* of side A */
    uint64_t shift[PAIRS_PER_TASK];
    /* Each of these has room for the largest component. */
    uint32_t *running_a;
    uint32_t *running_b;
    uint32_t *partners;
    uint32_t *new_place;
    bool *is_taken;
} pass;

static void drop_twins(pass *self, dt_spec_list *a, dt_spec_list *b)
{
    dt_sides sides = self->sets.sides;
    memset(self->new_place, 0, b->count * sizeof *self->new_place);
    uint32_t kept_a = 0;
    for (uint32_t i = 0; i < a->count; i++) {
        uint32_t j = self->partners[i];
        if (j != DT_NONE && dt_order_across(sides, a->specs[i], b->specs[j]) == 0) {
            self->new_place[j] = DT_NONE;
        } else {
            self->partners[kept_a] = j;
            self->running_a[kept_a++] = a->specs[i];
        }
    }
    uint32_t kept_b = 0;
    for (uint32_t j = 0; j < b->count; j++) {
        if (self->new_place[j] != DT_NONE) {
            self->new_place[j] = kept_b;
            self->running_b[kept_b++] = b->specs[j];
        }
    }
    for (uint32_t i = 0; i < kept_a; i++)
        if (self->partners[i] != DT_NONE)
            self->partners[i] = self->new_place[self->partners[i]];
    a->count = kept_a;
    b->count = kept_b;
}

static bool show_part(pass *self, dt_spec_list a, dt_spec_list b, uint64_t pairs, dt_error *error)
{
    const dt_chosen_pairs *chosen = self->work->chosen;
    if (!chosen->visits_equal)
        drop_twins(self, &a, &b);
    memset(self->is_taken, 0, b.count * sizeof(bool));
    for (uint32_t i = 0; i < a.count; i++)
        if (self->partners[i] != DT_NONE)
            self->is_taken[self->partners[i]] = true;
    dt_matched_part part = {0, a, b, self->partners, self->is_taken};
    bool ok = true;
    while (ok && pairs != 0) {
        part.pair = self->first_pair + dt_bits_pop(&pairs);
        ok = chosen->visit(chosen->context, &part, error);
    }
    return ok;
}

/* All of `pairs` run the same trips of the component. */
static bool match_once(pass *self, uint32_t component, uint64_t pairs, dt_error *error)
{
    const dt_components *components = &self->work->components;
    const dt_chosen_pairs *chosen = self->work->chosen;
    dt_daytype_pair pair = chosen->pairs[self->first_pair + (size_t)__builtin_ctzll(pairs)];
    dt_spec_list a = dt_component_running(&components->a, component, pair.a, self->running_a);
    dt_spec_list b = dt_component_running(&components->b, component, pair.b, self->running_b);
    dt_match_count count = {0};
    if (!dt_match_lists(&self->matcher, a, b, chosen->visit ? self->partners : NULL, &count,
                        error) ||
        !dt_matcher_end_component(&self->matcher, &self->work->examined, error))
        return false;
    for (uint64_t rest = pairs; rest != 0;) {
        uint32_t index = dt_bits_pop(&rest);
        self->unmatched[index] += a.count - count.matches;
        self->shift[index] += count.shift;
    }
    return !chosen->visit || show_part(self, a, b, pairs, error);
}

static bool match_component(pass *self, uint32_t component, dt_error *error)
{
    dt_spec_list a = dt_component_specs(&self->work->components.a, component);
    dt_spec_list b = dt_component_specs(&self->work->components.b, component);
    uint64_t open = self->work->chosen->visits_equal ? dt_pairs_running_any(&self->sets, a, b)
                                                     : dt_pairs_that_differ(&self->sets, a, b);
    bool ok = true;
    while (ok && open != 0) {
        uint64_t alike = open & dt_pairs_like(&self->sets, a, b, (unsigned)__builtin_ctzll(open));
        ok = match_once(self, component, alike, error);
        open &= ~alike;
    }
    return ok;
}

static bool match_pairs(void *context, size_t task, unsigned worker, dt_error *error)
{
    (void)worker;
    job *work = context;
    const dt_chosen_pairs *chosen = work->chosen;
    size_t room = work->components.largest;
    uint32_t *scratch = DT_NEW(uint32_t, room * 5, error);
    if (!scratch)
        return false;
    pass self = {.work = work,
                 .first_pair = task * PAIRS_PER_TASK,
                 .matcher = {.sides = chosen->sides, .epsilon = chosen->epsilon},
                 .running_a = scratch,
                 .running_b = scratch + room,
                 .partners = scratch + room * 2,
                 .new_place = scratch + room * 3,
                 .is_taken = (bool *)(scratch + room * 4)};
    const dt_daytype_pair *pairs = chosen->pairs + self.first_pair;
    size_t count = DT_MIN(chosen->count - self.first_pair, PAIRS_PER_TASK);
    bool ok = dt_pair_sets_init(&self.sets, chosen->sides, pairs, count, error);
    for (uint32_t component = 0; ok && component < work->components.count; component++)
        ok = match_component(&self, component, error);
    for (size_t i = 0; i < count; i++) {
        uint32_t size = pairs[i].a == DT_NONE ? 0 : chosen->sides.a->sizes[pairs[i].a];
        work->counts[self.first_pair + i] =
            (dt_match_count){size - self.unmatched[i], self.shift[i]};
    }
    dt_pair_sets_free(&self.sets);
    dt_matcher_free(&self.matcher);
    free(scratch);
    return ok;
}

bool dt_visit_chosen(const dt_chosen_pairs *chosen, const dt_options *options,
                     dt_match_count *counts, dt_error *error)
{
    if (chosen->count == 0)
        return true;
    job work = {.chosen = chosen};
    work.counts = counts;
    bool ok =
        dt_find_components(chosen->sides, chosen->epsilon, &work.components, error) &&
        dt_parallel_for(options, "Matching trips", dt_task_count(chosen->count, PAIRS_PER_TASK),
                        match_pairs, &work, error);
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
