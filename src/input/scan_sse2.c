/* For x86-64 processors without AVX2. */
#include "input/scan_variants.h"

#ifdef DT_SCAN_X86

#include "input/scan_kernel.h"

#include <emmintrin.h>

static inline uint64_t find(const char *text, char byte)
{
    uint64_t mask = 0;
    for (unsigned at = 0; at < 64; at += 16) {
        __m128i bytes = _mm_loadu_si128((const void *)(text + at));
        mask |= (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte))) << at;
    }
    return mask;
}

void dt_scan_sse2(const char *text, uint32_t start, uint32_t end, char separator,
                  dt_scan_batch *batch)
{
    scan_rows(text, start, end, separator, batch);
}

#endif
