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

/* For fields and interned strings, which may be read past their end. */
static inline bool dt_same_id(dt_str a, dt_str b)
{
    static const unsigned char first_bytes[16] = {255, 255, 255, 255, 255, 255, 255, 255};
    if (a.length != b.length)
        return false;
    uint64_t differing = 0;
    size_t at = 0;
    for (; at + 8 < a.length; at += 8)
        differing |= dt_load_word(a.data + at) ^ dt_load_word(b.data + at);
    uint64_t last = dt_load_word(a.data + at) ^ dt_load_word(b.data + at);
    return (differing | (last & dt_load_word(first_bytes + 8 - (a.length - at)))) == 0;
}

/* Interns a field. `*index` comes in as a guess, usually the row before's, or DT_NONE. */
static inline bool dt_intern_id(dt_intern *ids, dt_str id, uint32_t *index, dt_error *error)
{
    return (*index != DT_NONE && dt_same_id(dt_intern_get(ids, *index), id)) ||
           dt_intern_add(ids, id, index, error);
}

#endif
