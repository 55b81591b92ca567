/* Random numbers that are the same on every machine. */
#ifndef TESTS_COMPARE_SEEDED_H
#define TESTS_COMPARE_SEEDED_H

#include <stdint.h>

static inline uint32_t below(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((*seed >> 33) % limit);
}

#endif
