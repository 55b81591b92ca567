#include "compare/tally.h"

#include "compare/match_matrix.h"

/* A packed cell has the shift above the matches. */
enum {
    MATCH_BITS = 12,
    MOST_PACKED_MATCHES = (1 << MATCH_BITS) - 1,
    MOST_PACKED_SHIFT = (1 << (32 - MATCH_BITS)) - 1
};

bool dt_tally_init(dt_tally *tally, dt_sides sides, bool has_shifts, dt_error *error)
{
    *tally = (dt_tally){0};
    if (!dt_match_matrix_init(&tally->sums, sides, has_shifts, error))
        return false;
    tally->packed = DT_NEW(uint32_t, dt_match_row_start(&tally->sums, tally->sums.rows), error);
    tally->packed_row = DT_NEW(uint32_t, tally->sums.columns, error);
    return tally->packed && tally->packed_row;
}

const dt_match_matrix *dt_tally_sums(dt_tally *tally)
{
    size_t cells = dt_match_row_start(&tally->sums, tally->sums.rows);
    for (size_t cell = 0; cell < cells; cell++)
        tally->sums.matches[cell] += tally->packed[cell] & MOST_PACKED_MATCHES;
    for (size_t cell = 0; tally->sums.shifts && cell < cells; cell++)
        tally->sums.shifts[cell] += tally->packed[cell] >> MATCH_BITS;
    memset(tally->packed, 0, cells * sizeof *tally->packed);
    tally->packed_most = (dt_match_count){0};
    return &tally->sums;
}

static dt_match_count largest_of(const dt_match_count *counts, size_t count)
{
    dt_match_count most = {0};
    for (size_t i = 0; i < count; i++) {
        most.matches = DT_MAX(most.matches, counts[i].matches);
        most.shift = DT_MAX(most.shift, counts[i].shift);
    }
    return most;
}

static bool can_pack(uint64_t matches, uint64_t shift)
{
    return matches <= MOST_PACKED_MATCHES && shift <= MOST_PACKED_SHIFT;
}

static size_t row_length(const dt_match_matrix *matrix, size_t row)
{
    return matrix->is_symmetric ? row + 1 : matrix->columns;
}

static void add_packed(dt_tally *tally, const uint64_t *rows, const dt_variants *columns,
                       const dt_match_count *counts)
{
    uint32_t *restrict more = tally->packed_row;
    for (uint32_t column = 0; column < tally->sums.columns; column++) {
        dt_match_count count = counts[columns->of_daytype[column]];
        more[column] = (uint32_t)count.shift << MATCH_BITS | count.matches;
    }
    for (size_t w = 0; w < dt_bits_words(tally->sums.rows); w++) {
        for (uint64_t word = rows[w]; word;) {
            size_t row = w * 64 + dt_bits_pop(&word);
            uint32_t *restrict cells = tally->packed + dt_match_row_start(&tally->sums, row);
            for (size_t column = 0, end = row_length(&tally->sums, row); column < end; column++)
                cells[column] += more[column];
        }
    }
}

static void add_wide(dt_match_matrix *sums, const dt_variants *rows, const dt_variants *columns,
                     const dt_match_count *table)
{
    for (size_t row = 0; row < sums->rows; row++) {
        const dt_match_count *counts = table + rows->of_daytype[row] * ((size_t)columns->count + 1);
        size_t start = dt_match_row_start(sums, row);
        for (size_t column = 0; column < row_length(sums, row); column++) {
            sums->matches[start + column] += counts[columns->of_daytype[column]].matches;
            if (sums->shifts)
                sums->shifts[start + column] += counts[columns->of_daytype[column]].shift;
        }
    }
}

void dt_tally_add(dt_tally *tally, const dt_variants *rows, const dt_variants *columns,
                  const dt_match_count *table)
{
    size_t width = (size_t)columns->count + 1;
    dt_match_count most = largest_of(table, (rows->count + 1) * width);
    if (!can_pack(most.matches, most.shift)) {
        add_wide(&tally->sums, rows, columns, table);
        return;
    }
    dt_match_count *held = &tally->packed_most;
    if (!can_pack(held->matches + most.matches, held->shift + most.shift))
        dt_tally_sums(tally);
    *held = (dt_match_count){held->matches + most.matches, held->shift + most.shift};
    for (uint32_t variant = 1; variant <= rows->count; variant++)
        if (largest_of(table + variant * width, width).matches > 0)
            add_packed(tally, dt_bit_row(&rows->sets, variant), columns, table + variant * width);
}

void dt_tally_free(dt_tally *tally)
{
    dt_match_matrix_free(&tally->sums);
    free(tally->packed);
    free(tally->packed_row);
}
