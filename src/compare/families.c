#include "compare/families.h"

enum {
    /* Trips times pairs of variants: some tenths of a second, so that cancelling is prompt. */
    BATCH_WORK = 1 << 24,
    FEW_GROUPS = 16
};

/* A family's key is the number of groups on side A, then the sorted groups of each side. */

dt_family_groups dt_groups_of_family(const dt_families *families, uint32_t family)
{
    uint32_t length = 0;
    const uint32_t *key = dt_intern_words(&families->keys, family, &length);
    return (dt_family_groups){key + 1, key + 1 + key[0], key[0], length - 1 - key[0]};
}

static int by_value(const void *left, const void *right)
{
    return DT_ORDER(*(const uint32_t *)left, *(const uint32_t *)right);
}

static uint32_t sort_distinct(uint32_t *values, uint32_t count)
{
    qsort(values, count, sizeof *values, by_value);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (kept == 0 || values[i] != values[kept - 1])
            values[kept++] = values[i];
    return kept;
}

/* Keeps `values` distinct and in order, and returns their new count. */
static uint32_t insert_distinct(uint32_t *values, uint32_t count, uint32_t value)
{
    uint32_t place = 0;
    while (place < count && values[place] < value)
        place++;
    if (place < count && values[place] == value)
        return count;
    for (; place <= count; place++) {
        uint32_t moved = values[place];
        values[place] = value;
        value = moved;
    }
    return count + 1;
}

/* Writes the distinct groups of a component in order, and returns how many there are. */
static uint32_t list_groups(const dt_component_side *side, uint32_t component, uint32_t *groups)
{
    dt_spec_list list = dt_component_specs(side, component);
    uint32_t count = 0;
    for (uint32_t i = 0; i < list.count; i++) {
        uint32_t group = side->schedules->spec_group[list.specs[i]];
        if (count < FEW_GROUPS)
            count = insert_distinct(groups, count, group);
        else
            groups[count++] = group;
    }
    return count > FEW_GROUPS ? sort_distinct(groups, count) : count;
}

/* Gives DT_NONE to a component that needs no matching. */
static bool find_family(const dt_components *components, uint32_t component, uint32_t *key,
                        dt_intern *keys, uint32_t *family, dt_error *error)
{
    bool is_across = components->a.schedules != components->b.schedules;
    *family = DT_NONE;
    if (!is_across && dt_component_specs(&components->a, component).count < 2)
        return true;
    uint32_t count_a = key[0] = list_groups(&components->a, component, key + 1);
    uint32_t count_b = is_across ? list_groups(&components->b, component, key + 1 + count_a) : 0;
    if (is_across ? count_a == 0 || count_b == 0 : count_a < 2)
        return true;
    size_t size = ((size_t)count_a + count_b + 1) * sizeof *key;
    return dt_intern_add(keys, (dt_str){(const char *)key, size}, family, error);
}

static uint64_t most_variants(const dt_component_side *side, uint32_t group_count)
{
    return DT_MIN(UINT64_C(1) << DT_MIN(group_count, 32), side->schedules->daytype_count);
}

static bool add_batches(const dt_components *components, dt_families *families, dt_batch whole,
                        dt_error *error)
{
    dt_family_groups groups = dt_groups_of_family(families, whole.family);
    uint64_t pairs =
        most_variants(&components->a, groups.count_a) *
        most_variants(&components->b, groups.count_b ? groups.count_b : groups.count_a);
    dt_batch batch = {whole.family, whole.first, whole.first};
    for (uint64_t work = 0; batch.end < whole.end;) {
        uint32_t component = families->members[batch.end++];
        work += pairs * dt_component_specs(&components->a, component).count;
        work += pairs * dt_component_specs(&components->b, component).count;
        if (work < BATCH_WORK && batch.end < whole.end)
            continue;
        if (!DT_PUSH(families->batches, batch, error))
            return false;
        batch.first = batch.end;
        families->work += work;
        work = 0;
    }
    return true;
}

static bool gather_members(const dt_components *components, const uint32_t *family_of,
                           dt_families *families, dt_error *error)
{
    uint32_t count = dt_intern_count(&families->keys);
    uint32_t *next = DT_NEW(uint32_t, (size_t)count + 1, error);
    if (!next)
        return false;
    for (uint32_t c = 0; c < components->count; c++)
        if (family_of[c] != DT_NONE)
            next[family_of[c] + 1]++;
    for (uint32_t family = 0; family < count; family++)
        next[family + 1] += next[family];
    families->members = DT_NEW(uint32_t, next[count], error);
    bool ok = families->members != NULL;
    for (uint32_t c = 0; ok && c < components->count; c++)
        if (family_of[c] != DT_NONE)
            families->members[next[family_of[c]]++] = c;
    for (uint32_t family = 0, first = 0; ok && family < count; first = next[family++])
        ok = add_batches(components, families, (dt_batch){family, first, next[family]}, error);
    free(next);
    return ok;
}

bool dt_find_families(const dt_components *components, dt_families *families, dt_error *error)
{
    *families = (dt_families){0};
    uint32_t *family_of = DT_NEW(uint32_t, components->count, error);
    uint32_t *key = DT_NEW(uint32_t, (size_t)components->largest * 2 + 1, error);
    bool ok = family_of && key;
    for (uint32_t c = 0; ok && c < components->count; c++)
        ok = find_family(components, c, key, &families->keys, &family_of[c], error);
    ok = ok && gather_members(components, family_of, families, error);
    free(family_of);
    free(key);
    return ok;
}

void dt_families_free(dt_families *families)
{
    dt_intern_free(&families->keys);
    free(families->members);
    free(families->batches.items);
}
