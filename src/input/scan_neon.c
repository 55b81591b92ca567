/* For 64-bit ARM. */
#include "input/scan_variants.h"

#ifdef DT_SCAN_NEON

#include "input/scan_kernel.h"

#include <arm_neon.h>

/* NEON cannot make a mask directly: each match is given its bit's weight, and neighbours summed. */
static inline uint64_t find(const char *text, char byte)
{
    const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
    uint8x16_t parts[4];
    for (unsigned i = 0; i < 4; i++) {
        uint8x16_t bytes = vld1q_u8((const uint8_t *)text + 16 * i);
        parts[i] = vandq_u8(vceqq_u8(bytes, vdupq_n_u8((uint8_t)byte)), weights);
    }
    uint8x16_t sums = vpaddq_u8(vpaddq_u8(parts[0], parts[1]), vpaddq_u8(parts[2], parts[3]));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0);
}

void dt_scan_neon(const char *text, uint32_t start, uint32_t end, char separator,
                  dt_scan_batch *batch)
{
    scan_rows(text, start, end, separator, batch);
}

#endif
