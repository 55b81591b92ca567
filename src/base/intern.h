/* Gives each distinct byte string a dense index. A zeroed table is empty and ready. */
#ifndef DT_BASE_INTERN_H
#define DT_BASE_INTERN_H

#include "base/memory.h"
#include "base/str.h"

typedef struct {
    uint32_t hash;
    uint32_t entry; /* the index plus one; 0 in a free slot */
} dt_intern_slot;

typedef struct {
    /* Each string starts on a multiple of 4, so that it may hold 32-bit words, and is followed by
     * a NUL. */
    dt_bytes pool;
    DT_ARRAY(struct dt_intern_span {
        uint32_t word;
        uint32_t length;
    })
    spans;
    dt_intern_slot *slots;
    size_t slot_mask;
} dt_intern;

static inline uint32_t dt_intern_count(const dt_intern *table)
{
    return (uint32_t)table->spans.count;
}

/* Valid until the next addition. */
static inline dt_str dt_intern_get(const dt_intern *table, uint32_t index)
{
    struct dt_intern_span span = table->spans.items[index];
    return (dt_str){table->pool.items + (size_t)span.word * 4, span.length};
}

/* The string as an array of `*count` 32-bit words. */
static inline const uint32_t *dt_intern_words(const dt_intern *table, uint32_t index,
                                              uint32_t *count)
{
    dt_str str = dt_intern_get(table, index);
    *count = (uint32_t)(str.length / 4);
    return (const uint32_t *)(const void *)str.data;
}

/* A new string gets the index dt_intern_count() had before. */
bool dt_intern_add(dt_intern *table, dt_str str, uint32_t *index, dt_error *error);
/* DT_NONE when absent. */
uint32_t dt_intern_find(const dt_intern *table, dt_str str);
/* Looks up many at once, which hides the cache misses of a large table. */
void dt_intern_find_all(const dt_intern *table, const dt_str *strs, size_t count, uint32_t *found);

/* For bulk loads: append strings without looking for repeats, then index them once. Lookups then
 * give the first of equal strings; `first`, unless NULL, receives that for every index. */
bool dt_intern_append(dt_intern *table, dt_str str, dt_error *error);
bool dt_intern_index(dt_intern *table, uint32_t *first, dt_error *error);

/* Keeps the memory. */
void dt_intern_empty(dt_intern *table);
void dt_intern_free(dt_intern *table);

#endif
