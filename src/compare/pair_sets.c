#include "compare/pair_sets.h"

#include "compare/equivalence.h"

static bool find_running(const dt_schedules *schedules, const dt_daytype_pair *pairs, size_t count,
                         bool is_a, dt_bit_matrix *running, dt_error *error)
{
    const dt_bit_matrix *groups = &schedules->daytype_groups;
    dt_bit_matrix by_pair = {0};
    bool ok = dt_bit_matrix_init(&by_pair, count, groups->columns, error);
    for (size_t i = 0; ok && i < count; i++) {
        uint32_t daytype = is_a ? pairs[i].a : pairs[i].b;
        if (daytype != DT_NONE)
            memcpy(dt_bit_row(&by_pair, i), dt_bit_row(groups, daytype),
                   by_pair.stride * sizeof(uint64_t));
    }
    ok = ok && dt_bit_matrix_transpose(&by_pair, running, error);
    dt_bit_matrix_free(&by_pair);
    return ok;
}

bool dt_pair_sets_init(dt_pair_sets *sets, dt_sides sides, const dt_daytype_pair *pairs,
                       size_t count, dt_error *error)
{
    *sets = (dt_pair_sets){.sides = sides};
    return find_running(sides.a, pairs, count, true, &sets->running_a, error) &&
           find_running(sides.b, pairs, count, false, &sets->running_b, error);
}

void dt_pair_sets_free(dt_pair_sets *sets)
{
    dt_bit_matrix_free(&sets->running_a);
    dt_bit_matrix_free(&sets->running_b);
}

static uint64_t running_a(const dt_pair_sets *sets, uint32_t spec)
{
    return sets->running_a.words[sets->sides.a->spec_group[spec]];
}

static uint64_t running_b(const dt_pair_sets *sets, uint32_t spec)
{
    return sets->running_b.words[sets->sides.b->spec_group[spec]];
}

uint64_t dt_pairs_running_any(const dt_pair_sets *sets, dt_spec_list a, dt_spec_list b)
{
    uint64_t pairs = 0;
    for (uint32_t i = 0; i < a.count; i++)
        pairs |= running_a(sets, a.specs[i]);
    for (uint32_t j = 0; j < b.count; j++)
        pairs |= running_b(sets, b.specs[j]);
    return pairs;
}

uint64_t dt_pairs_that_differ(const dt_pair_sets *sets, dt_spec_list a, dt_spec_list b)
{
    uint64_t pairs = 0;
    while (a.count > 0 && b.count > 0) {
        int order = dt_order_across(sets->sides, *a.specs, *b.specs);
        uint64_t in_a = order <= 0 ? running_a(sets, *a.specs) : 0;
        uint64_t in_b = order >= 0 ? running_b(sets, *b.specs) : 0;
        pairs |= in_a ^ in_b;
        a = (dt_spec_list){a.specs + (order <= 0), a.count - (order <= 0)};
        b = (dt_spec_list){b.specs + (order >= 0), b.count - (order >= 0)};
    }
    return pairs | dt_pairs_running_any(sets, a, b);
}

static uint64_t agreeing_with(uint64_t running, unsigned pair)
{
    return running ^ ((running >> pair & 1) - 1);
}

uint64_t dt_pairs_like(const dt_pair_sets *sets, dt_spec_list a, dt_spec_list b, unsigned pair)
{
    uint64_t pairs = UINT64_MAX;
    for (uint32_t i = 0; i < a.count; i++)
        pairs &= agreeing_with(running_a(sets, a.specs[i]), pair);
    for (uint32_t j = 0; j < b.count; j++)
        pairs &= agreeing_with(running_b(sets, b.specs[j]), pair);
    return pairs;
}
