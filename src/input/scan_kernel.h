/* The scanner's loop, compiled once for each instruction set. The file that includes this defines
 * find(). One that needs a function attribute defines SCAN_TARGET, and also the two functions on
 * bits. */
#ifndef DT_INPUT_SCAN_KERNEL_H
#define DT_INPUT_SCAN_KERNEL_H

#include "input/scan_variants.h"

#ifdef SCAN_TARGET
/* Any value for 0. */
SCAN_TARGET static inline uint32_t lowest_bit(uint64_t word);
/* Bit i is the exclusive or of bits 0 to i. */
SCAN_TARGET static inline uint64_t running_parity(uint64_t word);
#else
#define SCAN_TARGET

static inline uint32_t lowest_bit(uint64_t word)
{
    return (uint32_t)__builtin_ctzll(word | UINT64_C(1) << 63);
}

static inline uint64_t running_parity(uint64_t word)
{
    for (unsigned shift = 1; shift < 64; shift *= 2)
        word ^= word << shift;
    return word;
}
#endif

/* A bit for each of 64 bytes that equals `byte`. */
SCAN_TARGET static inline uint64_t find(const char *text, char byte);

typedef struct {
    uint64_t separators;
    uint64_t feeds;
    uint64_t returns;
    uint64_t quotes;
} scan_masks;

/* What the last byte of the previous 64 was. */
typedef struct {
    uint64_t quoted; /* all ones or none */
    uint64_t bound;
    uint64_t closing;
    uint64_t in_quotes; /* quoted or closing */
    uint64_t carriage_return;
} scan_carry;

/* Drops the bounds inside quotes, and returns the bytes at which quoting stops being plain. */
SCAN_TARGET static inline uint64_t apply_quotes(scan_masks masks, uint64_t *bounds,
                                                scan_carry *carry)
{
    uint64_t quoted = running_parity(masks.quotes) ^ carry->quoted;
    uint64_t opening = masks.quotes & quoted;
    uint64_t closing = masks.quotes & ~quoted;
    *bounds &= ~quoted;
    uint64_t odd = (opening & ~(*bounds << 1 | carry->bound)) |
                   ((closing << 1 | carry->closing) & ~(*bounds | masks.returns)) |
                   (quoted & (masks.feeds | masks.returns));
    carry->quoted = 0 - (quoted >> 63);
    carry->closing = closing >> 63;
    carry->in_quotes = carry->quoted | carry->closing;
    return odd;
}

/* Writing a fixed number of entries, some of them spare, avoids a branch on each. */
SCAN_TARGET static inline void put_bounds(uint32_t *out, uint64_t bounds, uint32_t base)
{
    for (int i = 0; i < 8; i++, bounds &= bounds - 1)
        *out++ = base + lowest_bit(bounds);
    while (bounds)
        for (int i = 0; i < 2; i++, bounds &= bounds - 1)
            *out++ = base + lowest_bit(bounds);
}

SCAN_TARGET static inline void put_rows(uint32_t *out, uint64_t feeds, uint64_t bounds,
                                        uint32_t base)
{
    do {
        *out++ = base + (uint32_t)__builtin_popcountll(bounds & (feeds ^ (feeds - 1)));
        feeds &= feeds - 1;
    } while (feeds);
}

SCAN_TARGET static inline void scan_rows(const char *text, uint32_t start, uint32_t end,
                                         char separator, dt_scan_batch *batch)
{
    scan_carry carry = {.bound = 1};
    uint32_t count = 1;
    uint32_t rows = 0;
    batch->bounds[0] = start - 1;
    batch->row_starts[0] = 0;
    for (uint32_t at = start; at < end && count < DT_SCAN_BOUNDS; at += 64) {
        scan_masks masks = {find(text + at, separator), find(text + at, '\n'),
                            find(text + at, '\r'), find(text + at, '"')};
        uint64_t bounds = masks.separators | masks.feeds;
        uint64_t odd =
            (masks.returns << 1 | carry.carriage_return) & ~(masks.returns | masks.feeds);
        if (masks.quotes | carry.in_quotes)
            odd |= apply_quotes(masks, &bounds, &carry);
        carry.bound = bounds >> 63;
        carry.carriage_return = masks.returns >> 63;

        if (__builtin_expect(odd != 0, 0)) {
            bounds &= ~odd & (odd - 1);
            end = 0;
        }
        uint64_t feeds = masks.feeds & bounds;
        put_bounds(batch->bounds + count, bounds, at);
        put_rows(batch->row_starts + rows + 1, feeds, bounds, count - 1);
        count += (uint32_t)__builtin_popcountll(bounds);
        rows += (uint32_t)__builtin_popcountll(feeds);
    }
    batch->row_count = rows;
}

#endif
