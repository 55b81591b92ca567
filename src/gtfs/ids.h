/* Ids as tables repeat them from row to row. */
#ifndef DT_GTFS_IDS_H
#define DT_GTFS_IDS_H

#include "base/intern.h"

static inline uint64_t dt_load_word(const void *at)
{
    uint64_t word = 0;
    memcpy(&word, at, sizeof word);
    return word;
}

typedef uint64_t dt_word_pair __attribute__((vector_size(16)));

static inline dt_word_pair dt_load_pair(const void *at)
{
    dt_word_pair pair;
    memcpy(&pair, at, sizeof pair);
    return pair;
}

/* For fields and interned strings, which may be read 32 bytes past their end. */
static inline bool dt_same_id(dt_str a, dt_str b)
{
    static const uint64_t ones_then_zeros[8] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
    if (a.length != b.length)
        return false;
    dt_word_pair differing = {0, 0};
    size_t rest = a.length;
    for (; __builtin_expect(rest > 32, 0); rest -= 16)
        differing |= dt_load_pair(a.data + rest - 16) ^ dt_load_pair(b.data + rest - 16);
    const char *mask = (const char *)ones_then_zeros + 32 - rest;
    differing |=
        ((dt_load_pair(a.data) ^ dt_load_pair(b.data)) & dt_load_pair(mask)) |
        ((dt_load_pair(a.data + 16) ^ dt_load_pair(b.data + 16)) & dt_load_pair(mask + 16));
    return (differing[0] | differing[1]) == 0;
}

/* Interns a field. `*index` comes in as a guess, usually the row before's, or DT_NONE. */
static inline bool dt_intern_id(dt_intern *ids, dt_str id, uint32_t *index, dt_error *error)
{
    return (*index != DT_NONE && dt_same_id(dt_intern_get(ids, *index), id)) ||
           dt_intern_add(ids, id, index, error);
}

#endif
