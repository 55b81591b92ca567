#include "base/intern.h"

#include "base/hash.h"

/* Lookups in flight at once: enough to cover a trip to main memory. */
enum {
    LOOKAHEAD = 32
};

/* Lets callers compare short strings a whole vector at a time. */
enum {
    POOL_MARGIN = 32
};

static uint32_t hash_of(dt_str str)
{
    return (uint32_t)XXH3_64bits(str.data, str.length);
}

/* The slot that holds `str`, or the free one where it belongs. */
static inline dt_intern_slot *probe(const dt_intern *table, dt_str str, uint32_t hash)
{
    for (size_t at = hash & table->slot_mask;; at = (at + 1) & table->slot_mask) {
        dt_intern_slot *slot = &table->slots[at];
        if (slot->entry == 0 ||
            (slot->hash == hash && dt_str_equal(dt_intern_get(table, slot->entry - 1), str)))
            return slot;
    }
}

/* Keeps the slots at most half full with `count` strings. */
static bool reserve_slots(dt_intern *table, size_t count, dt_error *error)
{
    size_t old_size = table->slots ? table->slot_mask + 1 : 0;
    if (table->slots && count * 2 <= old_size)
        return true;
    size_t size = 16;
    while (size < count * 2)
        size *= 2;
    dt_intern_slot *slots = DT_NEW(dt_intern_slot, size, error);
    if (!slots)
        return false;
    for (size_t i = 0; i < old_size; i++) {
        if (table->slots[i].entry == 0)
            continue;
        size_t at = table->slots[i].hash & (size - 1);
        while (slots[at].entry != 0)
            at = (at + 1) & (size - 1);
        slots[at] = table->slots[i];
    }
    free(table->slots);
    table->slots = slots;
    table->slot_mask = size - 1;
    return true;
}

bool dt_intern_append(dt_intern *table, dt_str str, dt_error *error)
{
    size_t start = table->pool.count;
    size_t size = (str.length + 4) & ~(size_t)3;
    if ((start + size) / 4 >= UINT32_MAX || str.length >= UINT32_MAX)
        return dt_fail(error, DT_ERROR_LIMIT, "ids and names pass the limit of 16 GiB");
    struct dt_intern_span span = {(uint32_t)(start / 4), (uint32_t)str.length};
    if (!DT_RESERVE(table->pool, start + size + POOL_MARGIN, error) ||
        !DT_PUSH(table->spans, span, error))
        return false;
    memset(table->pool.items + start + size - 4, 0, 4 + POOL_MARGIN);
    if (str.length > 0)
        memcpy(table->pool.items + start, str.data, str.length);
    table->pool.count += size;
    return true;
}

bool dt_intern_add(dt_intern *table, dt_str str, uint32_t *index, dt_error *error)
{
    if (!str.data)
        str.data = "";
    if (!reserve_slots(table, table->spans.count + 1, error))
        return false;
    uint32_t hash = hash_of(str);
    dt_intern_slot *slot = probe(table, str, hash);
    if (slot->entry == 0) {
        if (!dt_intern_append(table, str, error))
            return false;
        *slot = (dt_intern_slot){hash, dt_intern_count(table)};
    }
    *index = slot->entry - 1;
    return true;
}

uint32_t dt_intern_find(const dt_intern *table, dt_str str)
{
    return table->slots ? probe(table, str, hash_of(str))->entry - 1 : DT_NONE;
}

/* A lookup touches a slot, a span and the text; each pass fetches one of them for the next. */
static void find_some(const dt_intern *table, const dt_str *strs, size_t count, uint32_t *found)
{
    uint32_t hashes[LOOKAHEAD];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_of(strs[i]);
        __builtin_prefetch(&table->slots[hashes[i] & table->slot_mask]);
    }
    for (size_t i = 0; i < count; i++) {
        size_t at = hashes[i] & table->slot_mask;
        while (table->slots[at].entry != 0 && table->slots[at].hash != hashes[i])
            at = (at + 1) & table->slot_mask;
        found[i] = table->slots[at].entry - 1;
        if (found[i] != DT_NONE)
            __builtin_prefetch(&table->spans.items[found[i]]);
    }
    for (size_t i = 0; i < count; i++) {
        if (found[i] == DT_NONE)
            continue;
        dt_str candidate = dt_intern_get(table, found[i]);
        __builtin_prefetch(candidate.data);
        __builtin_prefetch(candidate.data + candidate.length);
    }
    for (size_t i = 0; i < count; i++)
        if (found[i] != DT_NONE && !dt_str_equal(dt_intern_get(table, found[i]), strs[i]))
            found[i] = probe(table, strs[i], hashes[i])->entry - 1;
}

void dt_intern_find_all(const dt_intern *table, const dt_str *strs, size_t count, uint32_t *found)
{
    if (!table->slots) {
        for (size_t i = 0; i < count; i++)
            found[i] = DT_NONE;
        return;
    }
    for (size_t at = 0; at < count; at += LOOKAHEAD)
        find_some(table, strs + at, DT_MIN(count - at, LOOKAHEAD), found + at);
}

static void index_some(dt_intern *table, uint32_t start, uint32_t count, uint32_t *first)
{
    uint32_t hashes[LOOKAHEAD];
    for (uint32_t i = 0; i < count; i++) {
        hashes[i] = hash_of(dt_intern_get(table, start + i));
        __builtin_prefetch(&table->slots[hashes[i] & table->slot_mask], 1);
    }
    for (uint32_t i = 0; i < count; i++) {
        dt_intern_slot *slot = probe(table, dt_intern_get(table, start + i), hashes[i]);
        if (slot->entry == 0)
            *slot = (dt_intern_slot){hashes[i], start + i + 1};
        if (first)
            first[start + i] = slot->entry - 1;
    }
}

bool dt_intern_index(dt_intern *table, uint32_t *first, dt_error *error)
{
    uint32_t count = dt_intern_count(table);
    if (!reserve_slots(table, count, error))
        return false;
    for (uint32_t at = 0; at < count; at += LOOKAHEAD)
        index_some(table, at, DT_MIN(count - at, (uint32_t)LOOKAHEAD), first);
    return true;
}

void dt_intern_empty(dt_intern *table)
{
    table->pool.count = table->spans.count = 0;
    if (table->slots)
        memset(table->slots, 0, (table->slot_mask + 1) * sizeof *table->slots);
}

void dt_intern_free(dt_intern *table)
{
    free(table->pool.items);
    free(table->spans.items);
    free(table->slots);
    *table = (dt_intern){0};
}
