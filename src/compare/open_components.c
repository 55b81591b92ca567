#include "compare/open_components.h"

#include "compare/equivalence.h"

/* A row for each group of one side, with the pairs whose DayType on that side runs it. */
static bool find_running(const dt_chosen_pairs *chosen, bool is_a, dt_bit_matrix *running,
                         dt_error *error)
{
    const dt_bit_matrix *groups = &(is_a ? chosen->sides.a : chosen->sides.b)->daytype_groups;
    dt_bit_matrix by_pair = {0};
    bool ok = dt_bit_matrix_init(&by_pair, chosen->count, groups->columns, error);
    for (size_t i = 0; ok && i < chosen->count; i++) {
        uint32_t daytype = is_a ? chosen->pairs[i].a : chosen->pairs[i].b;
        if (daytype != DT_NONE)
            memcpy(dt_bit_row(&by_pair, i), dt_bit_row(groups, daytype),
                   by_pair.stride * sizeof(uint64_t));
    }
    ok = ok && dt_bit_matrix_transpose(&by_pair, running, error);
    dt_bit_matrix_free(&by_pair);
    return ok;
}

static bool are_twins(dt_sides sides, dt_spec_list a, dt_spec_list b)
{
    bool twins = a.count == b.count;
    for (uint32_t i = 0; twins && sides.a != sides.b && i < a.count; i++)
        twins = dt_specs_are_equivalent(sides, 0, &sides.a->specs[a.specs[i]],
                                        &sides.b->specs[b.specs[i]]);
    return twins;
}

static uint64_t pairs_running(const dt_bit_matrix *running, const dt_schedules *schedules,
                              dt_spec_list list, uint32_t i, size_t word)
{
    return i < list.count ? dt_bit_row(running, schedules->spec_group[list.specs[i]])[word] : 0;
}

static void mark_pairs(const dt_chosen_pairs *chosen, const dt_components *components,
                       uint32_t component, const dt_bit_matrix *running, dt_bit_matrix *open)
{
    dt_spec_list a = dt_component_specs(&components->a, component);
    dt_spec_list b = dt_component_specs(&components->b, component);
    dt_sides sides = chosen->sides;
    bool twins = !chosen->visits_equal && are_twins(sides, a, b);
    for (size_t word = 0; word < running[0].stride; word++) {
        uint64_t pairs = 0;
        for (uint32_t i = 0; i < DT_MAX(a.count, b.count); i++) {
            uint64_t in_a = pairs_running(&running[0], sides.a, a, i, word);
            uint64_t in_b = pairs_running(&running[1], sides.b, b, i, word);
            pairs |= twins ? in_a ^ in_b : in_a | in_b;
        }
        while (pairs != 0)
            dt_bits_add(dt_bit_row(open, word * 64 + dt_bits_pop(&pairs)), component);
    }
}

bool dt_find_open_components(const dt_chosen_pairs *chosen, const dt_components *components,
                             dt_bit_matrix *open, dt_error *error)
{
    dt_bit_matrix running[2] = {0};
    bool ok = find_running(chosen, true, &running[0], error) &&
              find_running(chosen, false, &running[1], error) &&
              dt_bit_matrix_init(open, chosen->count, components->count, error);
    for (uint32_t component = 0; ok && component < components->count; component++)
        mark_pairs(chosen, components, component, running, open);
    dt_bit_matrix_free(&running[0]);
    dt_bit_matrix_free(&running[1]);
    return ok;
}
