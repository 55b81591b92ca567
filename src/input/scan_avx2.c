/* For x86-64 processors since 2013. */
#include "input/scan_variants.h"

#ifdef DT_SCAN_X86

/* The tuning only stops GCC from clearing a register before every bit count. */
#define SCAN_TARGET __attribute__((target("avx2,bmi,popcnt,pclmul,tune=znver1")))
#include "input/scan_kernel.h"

#include <immintrin.h>

SCAN_TARGET static inline uint64_t find(const char *text, char byte)
{
    uint64_t mask = 0;
    for (unsigned at = 0; at < 64; at += 32) {
        __m256i bytes = _mm256_loadu_si256((const void *)(text + at));
        __m256i equal = _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(byte));
        mask |= (uint64_t)(uint32_t)_mm256_movemask_epi8(equal) << at;
    }
    return mask;
}

SCAN_TARGET static inline uint32_t lowest_bit(uint64_t word)
{
    return (uint32_t)_tzcnt_u64(word);
}

SCAN_TARGET static inline uint64_t running_parity(uint64_t word)
{
    __m128i product =
        _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)word), _mm_set1_epi8(-1), 0);
    return (uint64_t)_mm_cvtsi128_si64(product);
}

SCAN_TARGET void dt_scan_avx2(const char *text, uint32_t start, uint32_t end, char separator,
                              dt_scan_batch *batch)
{
    scan_rows(text, start, end, separator, batch);
}

#endif
