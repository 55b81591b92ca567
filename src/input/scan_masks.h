/* What the instruction sets share. */
#ifndef DT_INPUT_SCAN_MASKS_H
#define DT_INPUT_SCAN_MASKS_H

#include "input/scan.h"

typedef struct {
    uint64_t separators;
    uint64_t feeds;
    uint64_t returns;
    uint64_t quotes;
} dt_scan_masks;

static inline uint32_t dt_plain_lowest_bit(uint64_t word)
{
    return (uint32_t)__builtin_ctzll(word | UINT64_C(1) << 63);
}

static inline uint64_t dt_plain_running_parity(uint64_t word)
{
    for (unsigned shift = 1; shift < 64; shift *= 2)
        word ^= word << shift;
    return word;
}

#if defined(__x86_64__)
#define DT_SCAN_X86
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#define DT_SCAN_NEON
#endif

void dt_scan_portable(const char *text, uint32_t start, uint32_t end, char separator,
                      dt_scan_batch *batch);
void dt_scan_sse2(const char *text, uint32_t start, uint32_t end, char separator,
                  dt_scan_batch *batch);
void dt_scan_avx2(const char *text, uint32_t start, uint32_t end, char separator,
                  dt_scan_batch *batch);
void dt_scan_neon(const char *text, uint32_t start, uint32_t end, char separator,
                  dt_scan_batch *batch);

#endif
