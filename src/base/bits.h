/* Sets of small integers, and matrices whose rows are such sets. */
#ifndef DT_BASE_BITS_H
#define DT_BASE_BITS_H

#include "base/memory.h"

static inline size_t dt_bits_words(size_t bits)
{
    return (bits + 63) / 64;
}

static inline bool dt_bits_has(const uint64_t *set, size_t bit)
{
    return (set[bit / 64] >> (bit % 64)) & 1;
}

static inline void dt_bits_add(uint64_t *set, size_t bit)
{
    set[bit / 64] |= UINT64_C(1) << (bit % 64);
}

/* Removes the lowest bit of a non-zero word and returns its position. */
static inline uint32_t dt_bits_pop(uint64_t *word)
{
    uint32_t bit = (uint32_t)__builtin_ctzll(*word);
    *word &= *word - 1;
    return bit;
}

bool dt_bits_any(const uint64_t *set, size_t words);

typedef struct {
    uint64_t *words;
    size_t rows;
    size_t columns;
    size_t stride; /* words in a row */
} dt_bit_matrix;

static inline uint64_t *dt_bit_row(const dt_bit_matrix *matrix, size_t row)
{
    return matrix->words + row * matrix->stride;
}

bool dt_bit_matrix_init(dt_bit_matrix *matrix, size_t rows, size_t columns, dt_error *error);
bool dt_bit_matrix_transpose(const dt_bit_matrix *matrix, dt_bit_matrix *out, dt_error *error);
/* Drops repeated rows, keeping the order of the first ones; `kept[row]` says where each went. */
bool dt_bit_matrix_distinct(dt_bit_matrix *matrix, uint32_t *kept, dt_error *error);
void dt_bit_matrix_free(dt_bit_matrix *matrix);

#endif
