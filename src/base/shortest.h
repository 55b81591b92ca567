/* The shortest decimal that reads back to a given double, and of those the nearest. */
#ifndef DT_BASE_SHORTEST_H
#define DT_BASE_SHORTEST_H

#include <stdint.h>

/* digits × 10^exponent */
typedef struct {
    uint64_t digits;
    int exponent;
} dt_decimal;

/* `value` is finite and above zero. */
dt_decimal dt_shortest_decimal(double value);

#endif
