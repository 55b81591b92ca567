#include "base/bits.h"

#include "base/intern.h"

bool dt_bits_any(const uint64_t *set, size_t words)
{
    for (size_t i = 0; i < words; i++)
        if (set[i])
            return true;
    return false;
}

bool dt_bit_matrix_init(dt_bit_matrix *matrix, size_t rows, size_t columns, dt_error *error)
{
    size_t stride = dt_bits_words(columns);
    *matrix =
        (dt_bit_matrix){dt_allocate(rows, stride * sizeof(uint64_t), error), rows, columns, stride};
    return matrix->words != NULL;
}

/* Swaps the off-diagonal quarters of ever smaller squares. */
static void transpose_tile(uint64_t tile[static 64])
{
    uint64_t low_half = UINT32_MAX;
    for (unsigned size = 32; size > 0; size /= 2, low_half ^= low_half << size) {
        for (unsigned square = 0; square < 64; square += 2 * size) {
            for (unsigned row = square; row < square + size; row++) {
                uint64_t differing = ((tile[row] >> size) ^ tile[row + size]) & low_half;
                tile[row] ^= differing << size;
                tile[row + size] ^= differing;
            }
        }
    }
}

bool dt_bit_matrix_transpose(const dt_bit_matrix *matrix, dt_bit_matrix *out, dt_error *error)
{
    if (!dt_bit_matrix_init(out, matrix->columns, matrix->rows, error))
        return false;
    for (size_t row = 0; row < matrix->rows; row += 64) {
        for (size_t column = 0; column < matrix->columns; column += 64) {
            uint64_t tile[64] = {0};
            for (size_t i = 0; i < 64 && row + i < matrix->rows; i++)
                tile[i] = dt_bit_row(matrix, row + i)[column / 64];
            transpose_tile(tile);
            for (size_t i = 0; i < 64 && column + i < matrix->columns; i++)
                dt_bit_row(out, column + i)[row / 64] = tile[i];
        }
    }
    return true;
}

bool dt_bit_matrix_distinct(dt_bit_matrix *matrix, uint32_t *kept, dt_error *error)
{
    size_t row_size = matrix->stride * sizeof(uint64_t);
    dt_intern seen = {0};
    bool ok = true;
    for (size_t row = 0; ok && row < matrix->rows; row++) {
        uint32_t next = dt_intern_count(&seen);
        const uint64_t *set = dt_bit_row(matrix, row);
        ok = dt_intern_add(&seen, (dt_str){(const char *)set, row_size}, &kept[row], error);
        if (ok && kept[row] == next)
            memmove(dt_bit_row(matrix, next), set, row_size);
    }
    matrix->rows = dt_intern_count(&seen);
    dt_intern_free(&seen);
    return ok;
}

void dt_bit_matrix_free(dt_bit_matrix *matrix)
{
    free(matrix->words);
    *matrix = (dt_bit_matrix){0};
}
