/* Route Patterns: the distinct sequences of tokens, numbered in the order of their keys. */
#ifndef DT_EXTRACT_PATTERNS_H
#define DT_EXTRACT_PATTERNS_H

#include "base/intern.h"

typedef struct {
    char key[20];       /* "rp_" and 16 hex digits */
    uint8_t digest[20]; /* the whole SHA-1 that the key starts */
    uint32_t stop_count;
    uint32_t trip;     /* the last trip in trips.txt with this pattern */
    size_t first_stop; /* in `stops` */
} dt_pattern;

typedef struct {
    dt_pattern *list;
    uint32_t count;
    uint32_t *stops;      /* each pattern's stops, as its `trip` has them */
    uint32_t *stop_token; /* for each stop: in `tokens`, or DT_NONE if no pattern visits it */
    dt_intern tokens;
} dt_patterns;

static inline const uint32_t *dt_pattern_stops(const dt_patterns *patterns, uint32_t pattern)
{
    return patterns->stops + patterns->list[pattern].first_stop;
}

static inline void dt_spell_hex(uint64_t value, char digits[static 16])
{
    for (int i = 15; i >= 0; i--, value >>= 4)
        digits[i] = "0123456789abcdef"[value & 15];
}

/* Three characters, then the first 16 hex digits of a digest. */
static inline void dt_spell_key(const char *prefix, const uint8_t *digest, char key[static 20])
{
    uint64_t start = 0;
    for (int i = 0; i < 8; i++)
        start = start << 8 | digest[i];
    memcpy(key, prefix, 3);
    dt_spell_hex(start, key + 3);
    key[19] = '\0';
}

void dt_patterns_free(dt_patterns *patterns);

#endif
