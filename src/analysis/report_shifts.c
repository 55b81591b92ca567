#include "analysis/report_shifts.h"

#include "compare/variants.h"

enum {
    MOST_RULE_BYTES = 1 << 20,
    /* In trips handed to the matcher. */
    MOST_PATTERN_WORK = 20000000,
    MOST_WORK = 100000000
};

struct dt_shift_finder {
    const dt_schedules *schedules;
    size_t level_count;
    int32_t epsilons[DT_MAX_REPORT_EPSILONS];
    dt_components components[DT_MAX_REPORT_EPSILONS];
    dt_matcher matcher;
    uint64_t work;
    /* Room for one component. */
    dt_variants variants;
    uint32_t *variant_sets; /* in the rules' sets, or DT_NONE until a rule needs it */
    uint32_t *running[2];
    uint32_t *partners[2];
    uint32_t *rule;
};

typedef struct {
    dt_shift_finder *finder;
    dt_shift_rules *rules;
    uint32_t first_spec;
    uint64_t work_limit;
    size_t level;
    uint32_t component;
} search;

static bool make_room(dt_shift_finder *finder, dt_error *error)
{
    size_t largest = 0;
    for (size_t level = 0; level < finder->level_count; level++)
        largest = DT_MAX(largest, finder->components[level].largest);
    uint32_t daytypes = finder->schedules->daytype_count;
    for (size_t side = 0; side < 2; side++) {
        finder->running[side] = DT_NEW(uint32_t, largest, error);
        finder->partners[side] = DT_NEW(uint32_t, largest, error);
        if (!finder->running[side] || !finder->partners[side])
            return false;
    }
    finder->variant_sets = DT_NEW(uint32_t, daytypes + 1, error);
    finder->rule = DT_NEW(uint32_t, 2 * largest + 2, error);
    return finder->variant_sets && finder->rule &&
           (finder->level_count == 0 || dt_variants_init(&finder->variants, daytypes, error));
}

dt_shift_finder *dt_shift_finder_new(const dt_schedules *schedules, const dt_similarity *similarity,
                                     dt_error *error)
{
    dt_shift_finder *finder = DT_NEW(dt_shift_finder, 1, error);
    if (!finder)
        return NULL;
    finder->schedules = schedules;
    finder->matcher.sides = dt_within(schedules, NULL);
    finder->level_count = similarity ? similarity->level_count : 0;
    bool ok = true;
    for (size_t level = 0; ok && level < finder->level_count; level++) {
        int32_t epsilon = finder->epsilons[level] =
            dt_epsilon_seconds(similarity->levels[level].minutes);
        ok = epsilon == 0 ||
             dt_find_components(finder->matcher.sides, epsilon, &finder->components[level], error);
    }
    if (ok && make_room(finder, error))
        return finder;
    dt_shift_finder_free(finder);
    return NULL;
}

void dt_shift_finder_free(dt_shift_finder *finder)
{
    if (!finder)
        return;
    for (size_t level = 0; level < finder->level_count; level++)
        dt_components_free(&finder->components[level]);
    dt_matcher_free(&finder->matcher);
    dt_variants_free(&finder->variants);
    free(finder->variant_sets);
    free(finder->running[0]);
    free(finder->running[1]);
    free(finder->partners[0]);
    free(finder->partners[1]);
    free(finder->rule);
    free(finder);
}

bool dt_add_daytype_set(dt_intern *sets, const uint32_t *keys, uint32_t daytype_count, uint32_t key,
                        uint32_t *set, dt_error *error)
{
    unsigned char *bits = DT_NEW(unsigned char, daytype_count / 8 + 1, error);
    size_t size = 0;
    for (uint32_t d = 0; bits && d < daytype_count; d++) {
        if (keys[d] == key) {
            bits[d / 8] |= (unsigned char)(1U << (d % 8));
            size = d / 8 + 1;
        }
    }
    bool ok = bits && dt_intern_add(sets, (dt_str){(const char *)bits, size}, set, error);
    free(bits);
    return ok;
}

typedef struct {
    uint32_t number;
    dt_spec_list specs;
} variant;

static variant variant_at(const search *state, uint32_t number, size_t side)
{
    dt_shift_finder *finder = state->finder;
    return (variant){number,
                     dt_component_running(&finder->components[state->level].a, state->component,
                                          finder->variants.example[number], finder->running[side])};
}

static bool set_of_variant(search *state, uint32_t index, uint32_t *set, dt_error *error)
{
    dt_shift_finder *finder = state->finder;
    uint32_t *known = &finder->variant_sets[index];
    bool ok = *known != DT_NONE ||
              dt_add_daytype_set(&state->rules->sets, finder->variants.of_daytype,
                                 finder->schedules->daytype_count, index, known, error);
    *set = *known;
    return ok;
}

/* `partners[0]` holds the matches of variant `u` in variant `v`. */
static bool add_rule(search *state, variant u, variant v, bool is_backwards, dt_error *error)
{
    dt_spec_list a = u.specs;
    dt_spec_list b = v.specs;
    const uint32_t *partners = state->finder->partners[0];
    uint32_t *words = state->finder->rule;
    size_t count = 2;
    for (uint32_t i = 0; i < a.count; i++) {
        if (partners[i] != DT_NONE && b.specs[partners[i]] != a.specs[i]) {
            words[count++] = a.specs[i] - state->first_spec;
            words[count++] = b.specs[partners[i]] - state->first_spec;
        }
    }
    if (count == 2)
        return true;
    dt_shift_rules *rules = state->rules;
    uint32_t rule;
    if (!set_of_variant(state, u.number, &words[0], error) ||
        !set_of_variant(state, v.number, &words[1], error) ||
        !dt_intern_add(&rules->rules, (dt_str){(const char *)words, count * sizeof *words}, &rule,
                       error) ||
        (rule == rules->holds.count && !DT_PUSH(rules->holds, 0, error)))
        return false;
    rules->holds.items[rule] |= 1U << (2 * state->level + is_backwards);
    return true;
}

static bool match(dt_shift_finder *finder, dt_spec_list a, dt_spec_list b, uint32_t *partners,
                  dt_error *error)
{
    dt_match_count count = {0};
    finder->matcher.examined = 0;
    finder->work += a.count + b.count;
    return dt_match_lists(&finder->matcher, a, b, partners, &count, error);
}

/* Both directions, because equally good matchings exist and each direction must show the one that
 * `explain` does. They nearly always agree, and then share a rule. */
static bool match_variants(search *state, variant u, variant v, dt_error *error)
{
    dt_shift_finder *finder = state->finder;
    dt_spec_list a = u.specs;
    dt_spec_list b = v.specs;
    if (!match(finder, a, b, finder->partners[0], error) || !add_rule(state, u, v, false, error) ||
        !match(finder, b, a, finder->partners[1], error))
        return false;
    for (uint32_t i = 0; i < a.count; i++)
        finder->partners[0][i] = DT_NONE;
    for (uint32_t i = 0; i < b.count; i++)
        if (finder->partners[1][i] != DT_NONE)
            finder->partners[0][finder->partners[1][i]] = i;
    return add_rule(state, u, v, true, error);
}

/* Trips that always run together are one variant, and most components are such. */
static uint32_t count_variants(dt_shift_finder *finder, dt_spec_list list)
{
    uint32_t *groups = finder->running[0];
    uint32_t count = 0;
    for (uint32_t i = 0; i < list.count; i++)
        if (count == 0 || groups[count - 1] != finder->schedules->spec_group[list.specs[i]])
            groups[count++] = finder->schedules->spec_group[list.specs[i]];
    if (count == 1)
        return 1;
    dt_find_variants(&finder->variants, finder->schedules, groups, count);
    for (uint32_t v = 1; v <= finder->variants.count; v++)
        finder->variant_sets[v] = DT_NONE;
    return finder->variants.count;
}

static bool search_component(search *state, dt_error *error)
{
    dt_shift_finder *finder = state->finder;
    dt_shift_rules *rules = state->rules;
    uint32_t count = count_variants(
        finder, dt_component_specs(&finder->components[state->level].a, state->component));
    for (uint32_t v = 2; v <= count; v++) {
        variant later = variant_at(state, v, 1);
        for (uint32_t u = 1; u < v && !rules->is_too_large; u++) {
            if (!match_variants(state, variant_at(state, u, 0), later, error))
                return false;
            rules->is_too_large =
                finder->work > state->work_limit ||
                rules->rules.pool.count + rules->sets.pool.count > MOST_RULE_BYTES;
        }
    }
    return true;
}

static uint32_t pattern_of(const dt_components *components, uint32_t component)
{
    return components->a.schedules->specs[dt_component_specs(&components->a, component).specs[0]]
        .pattern;
}

static uint32_t first_component(const dt_components *components, uint32_t pattern)
{
    uint32_t low = 0;
    for (uint32_t high = components->count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (pattern_of(components, middle) < pattern)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool dt_find_shift_rules(dt_shift_finder *finder, uint32_t pattern, dt_shift_rules *rules,
                         dt_error *error)
{
    *rules = (dt_shift_rules){0};
    search state = {.finder = finder,
                    .rules = rules,
                    .first_spec = finder->schedules->pattern_start[pattern],
                    .work_limit = DT_MIN(finder->work + MOST_PATTERN_WORK, MOST_WORK)};
    for (; state.level < finder->level_count; state.level++) {
        const dt_components *components = &finder->components[state.level];
        finder->matcher.epsilon = finder->epsilons[state.level];
        uint32_t end = first_component(components, pattern + 1);
        for (state.component = first_component(components, pattern);
             state.component < end && !rules->is_too_large; state.component++)
            if (!search_component(&state, error))
                return false;
    }
    return true;
}

void dt_shift_rules_free(dt_shift_rules *rules)
{
    dt_intern_free(&rules->sets);
    dt_intern_free(&rules->rules);
    free(rules->holds.items);
}
