/* A longest common subsequence. Most changes are local, so equal starts and ends are paired first
 * and only the middle needs a table. */
#include "compare/stop_alignment.h"

/* A middle of more than about 4,000 stops on both sides is left unpaired. */
#define MOST_CELLS (UINT64_C(1) << 24)

typedef struct {
    dt_feed_pattern a;
    dt_feed_pattern b;
    double metres;
    uint32_t start; /* the middle runs from here up to the two ends */
    uint32_t end_a;
    uint32_t end_b;
} middle;

static bool may_pair(const middle *part, uint32_t i, uint32_t j)
{
    return (part->metres > 0 &&
            dt_is_within(dt_point_of(part->a, i), dt_point_of(part->b, j), part->metres)) ||
           dt_same_token(part->a, i, part->b, j);
}

static void pair(dt_stop_alignment *alignment, uint32_t i, uint32_t j)
{
    alignment->partners.items[i] = j;
    alignment->shared++;
}

static void pair_ends(middle *part, dt_stop_alignment *alignment)
{
    for (;
         part->start < DT_MIN(part->end_a, part->end_b) && may_pair(part, part->start, part->start);
         part->start++)
        pair(alignment, part->start, part->start);
    while (part->start < DT_MIN(part->end_a, part->end_b) &&
           may_pair(part, part->end_a - 1, part->end_b - 1))
        pair(alignment, --part->end_a, --part->end_b);
}

/* The cell for stops i and j of the middle holds the most pairs from there to its end. */
static void pair_middle(const middle *part, dt_stop_alignment *alignment)
{
    uint32_t rows = part->end_a - part->start;
    uint32_t columns = part->end_b - part->start;
    size_t down = (size_t)columns + 1;
    uint16_t *lengths = alignment->lengths.items;
    memset(lengths, 0, (rows + 1) * down * sizeof *lengths);
    for (uint32_t i = rows; i-- > 0;) {
        for (uint32_t j = columns; j-- > 0;) {
            uint16_t *cell = &lengths[i * down + j];
            *cell = (uint16_t)(may_pair(part, part->start + i, part->start + j)
                                   ? cell[down + 1] + 1
                                   : DT_MAX(cell[1], cell[down]));
        }
    }
    for (uint32_t i = 0, j = 0; i < rows && j < columns;) {
        const uint16_t *cell = &lengths[i * down + j];
        if (cell[down] == *cell)
            i++;
        else if (cell[1] == *cell)
            j++;
        else
            pair(alignment, part->start + i++, part->start + j++);
    }
}

bool dt_align_stops(dt_feed_pattern a, dt_feed_pattern b, double metres,
                    dt_stop_alignment *alignment, dt_error *error)
{
    middle part = {a, b, metres, 0, dt_stop_count_of(a), dt_stop_count_of(b)};
    if (!DT_RESERVE(alignment->partners, (size_t)part.end_a + 1, error))
        return false;
    memset(alignment->partners.items, 0xff, part.end_a * sizeof *alignment->partners.items);
    alignment->partners.count = part.end_a;
    alignment->shared = 0;
    pair_ends(&part, alignment);
    uint64_t cells = (uint64_t)(part.end_a - part.start + 1) * (part.end_b - part.start + 1);
    if (cells > MOST_CELLS)
        return true;
    if (!DT_RESERVE(alignment->lengths, (size_t)cells, error))
        return false;
    pair_middle(&part, alignment);
    return true;
}

void dt_stop_alignment_free(dt_stop_alignment *alignment)
{
    free(alignment->partners.items);
    free(alignment->lengths.items);
    *alignment = (dt_stop_alignment){0};
}
