/* Exact intersections: two DayTypes share a whole group of specifications or none of it. Group
 * sizes are first summed by which of eight DayTypes run them, so that one addition serves eight. */
#include "base/parallel.h"
#include "compare/match_matrix.h"

/* Each DayType of the eight receives the sums whose index has its bit. Uses up `sums`. */
static void share_out(uint32_t sums[static 256], uint32_t shared[static 8])
{
    for (unsigned bit = 8; bit-- > 0;) {
        unsigned half = 1U << bit;
        uint32_t total = 0;
        for (unsigned i = 0; i < half; i++) {
            total += sums[half + i];
            sums[i] += sums[half + i];
        }
        shared[bit] = total;
    }
}

/* For the 64 DayTypes in one word of a group's row. */
static void count_word(const dt_schedules *schedules, uint32_t daytype, size_t column,
                       uint32_t shared[static 64])
{
    uint32_t sums[8][256] = {0};
    const uint64_t *groups = dt_bit_row(&schedules->daytype_groups, daytype);
    for (size_t w = 0; w < schedules->daytype_groups.stride; w++) {
        for (uint64_t word = groups[w]; word;) {
            size_t group = w * 64 + dt_bits_pop(&word);
            uint64_t running = dt_bit_row(&schedules->group_daytypes, group)[column];
            uint32_t size = schedules->group_size[group];
            for (unsigned byte = 0; byte < 8; byte++, running >>= 8)
                sums[byte][running & 255] += size;
        }
    }
    for (unsigned byte = 0; byte < 8; byte++)
        share_out(sums[byte], shared + 8 * byte);
}

static void count_first(const dt_schedules *schedules, uint32_t daytype, size_t count,
                        uint32_t *shared)
{
    for (size_t first = 0; first < count; first += 64) {
        uint32_t some[64];
        count_word(schedules, daytype, first / 64, some);
        memcpy(shared + first, some, DT_MIN(count - first, 64) * sizeof *some);
    }
}

void dt_count_shared(const dt_schedules *schedules, uint32_t daytype, uint32_t *shared)
{
    count_first(schedules, daytype, schedules->daytype_count, shared);
}

typedef struct {
    const dt_schedules *schedules;
    const dt_match_matrix *matrix;
} job;

static bool count_row(void *context, size_t row, unsigned worker, dt_error *error)
{
    (void)worker, (void)error;
    const job *work = context;
    count_first(work->schedules, (uint32_t)row, row + 1,
                work->matrix->matches + dt_match_row_start(work->matrix, row));
    return true;
}

bool dt_count_all_shared(const dt_schedules *schedules, const dt_options *options,
                         dt_match_matrix *matrix, dt_error *error)
{
    job work = {schedules, matrix};
    return dt_parallel_for(options, "Comparing DayTypes", matrix->rows, count_row, &work, error);
}
