/* For any processor: eight bytes at a time in a 64-bit word. */
#include "input/scan_kernel.h"

#include <string.h>

static inline uint64_t find(const char *text, char byte)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    const uint64_t low_bits = ones * 0x7F;
    uint64_t mask = 0;
    for (unsigned at = 0; at < 64; at += 8) {
        uint64_t word = 0;
        memcpy(&word, text + at, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        word = __builtin_bswap64(word);
#endif
        word ^= ones * (unsigned char)byte;
        uint64_t zero_bytes = ~(((word & low_bits) + low_bits) | word | low_bits) >> 7;
        /* The product gathers one bit of each byte in the top byte. */
        mask |= (zero_bytes * UINT64_C(0x0102040810204080)) >> 56 << at;
    }
    return mask;
}

void dt_scan_portable(const char *text, uint32_t start, uint32_t end, char separator,
                      dt_scan_batch *batch)
{
    scan_rows(text, start, end, separator, batch);
}
