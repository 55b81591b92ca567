/* Where no trip overtakes another of its side, uncrossing two matches keeps both valid and adds no
 * shift. Some best matching then keeps the order of both sides, and an alignment like that of two
 * strings finds it, looking once at each pair of trips that can match. */
#include "compare/chain.h"

/* Above what one more match can add to the shift: the drift of two 32-bit times, and one pair. */
#define MATCH_WORTH (INT64_C(1) << 35)

/* The trips of `b` that one of `a` can match. Neither end ever falls from one trip to the next. */
typedef struct {
    uint32_t first;
    uint32_t end;
} band;

typedef enum {
    SKIP_A,
    SKIP_B,
    MATCH
} choice;

static bool is_ordered(const dt_spec *specs, dt_spec_list list)
{
    for (uint32_t i = 1; i < list.count; i++) {
        const dt_spec *before = &specs[list.specs[i - 1]];
        const dt_spec *spec = &specs[list.specs[i]];
        if (spec->arrival < before->arrival || spec->pattern != before->pattern ||
            spec->timing != before->timing)
            return false;
    }
    return true;
}

bool dt_chain_is_ordered(const dt_chain *chain)
{
    dt_sides sides = chain->matcher->sides;
    return is_ordered(sides.a->specs, chain->a) && is_ordered(sides.b->specs, chain->b);
}

static bool is_too_early(const dt_spec *a, const dt_spec *b, dt_window window, int32_t epsilon)
{
    return (int64_t)b->departure - a->departure < window.least ||
           (int64_t)b->arrival - a->arrival < -epsilon;
}

static bool is_too_late(const dt_spec *a, const dt_spec *b, dt_window window, int32_t epsilon)
{
    return (int64_t)b->departure - a->departure > window.most ||
           (int64_t)b->arrival - a->arrival > epsilon;
}

/* Returns their total width. */
static uint64_t find_bands(const dt_chain *chain, band *bands)
{
    int32_t epsilon = chain->matcher->epsilon;
    dt_window window = dt_departure_window(chain->matcher->sides, epsilon, dt_chain_a(chain, 0),
                                           dt_chain_b(chain, 0));
    band at = {0, 0};
    uint64_t cells = 0;
    for (uint32_t i = 0; i < chain->a.count; i++) {
        const dt_spec *a = dt_chain_a(chain, i);
        while (at.first < chain->b.count &&
               is_too_early(a, dt_chain_b(chain, at.first), window, epsilon))
            at.first++;
        at.end = DT_MAX(at.end, at.first);
        while (at.end < chain->b.count &&
               !is_too_late(a, dt_chain_b(chain, at.end), window, epsilon))
            at.end++;
        bands[i] = at;
        cells += at.end - at.first;
    }
    return cells;
}

/* In such bands, taking the earliest free trip each time matches as many as possible. */
static uint32_t most_matches(const band *bands, uint32_t count)
{
    uint32_t matches = 0;
    for (uint32_t i = 0, next = 0; i < count; i++) {
        next = DT_MAX(next, bands[i].first);
        if (next < bands[i].end) {
            next++;
            matches++;
        }
    }
    return matches;
}

static void note_choice(uint8_t *choices, uint64_t cell, choice made)
{
    choices[cell / 4] |= (uint8_t)((unsigned)made << (cell % 4 * 2));
}

static choice choice_at(const uint8_t *choices, uint64_t cell)
{
    return (choice)((choices[cell / 4] >> (cell % 4 * 2)) & 3);
}

/* `best[j]` is the worth of the best matching of the trips of `a` so far with the first j of `b`.
 * Returns that of the whole chain, and notes each choice unless `choices` is NULL. */
static int64_t align(const dt_chain *chain, const band *bands, int64_t *best, uint8_t *choices)
{
    const dt_spec *specs_b = chain->matcher->sides.b->specs;
    const uint32_t *list_b = chain->b.specs;
    uint64_t cell = 0;
    uint32_t reached = 0;
    best[0] = 0;
    for (uint32_t i = 0; i < chain->a.count; i++) {
        const dt_spec a = *dt_chain_a(chain, i);
        for (; reached < bands[i].end; reached++)
            best[reached + 1] = best[reached];
        int64_t before_both = best[bands[i].first];
        int64_t worth = before_both;
        for (uint32_t j = bands[i].first; j < bands[i].end; j++) {
            int64_t without_a = best[j + 1];
            int64_t matched = before_both + MATCH_WORTH - dt_shift_between(&a, &specs_b[list_b[j]]);
            int64_t unmatched = DT_MAX(without_a, worth);
            if (choices && DT_MAX(matched, worth) > without_a)
                note_choice(choices, cell + j - bands[i].first, matched > worth ? MATCH : SKIP_B);
            best[j + 1] = worth = DT_MAX(matched, unmatched);
            before_both = without_a;
        }
        cell += bands[i].end - bands[i].first;
    }
    return best[reached];
}

static void follow_choices(const dt_chain *chain, const band *bands, const uint8_t *choices,
                           uint64_t cells)
{
    uint32_t end = chain->b.count;
    for (uint32_t i = chain->a.count; i-- > 0;) {
        band row = bands[i];
        cells -= row.end - row.first;
        for (end = DT_MIN(end, row.end); end > row.first;) {
            choice made = choice_at(choices, cells + (end - 1 - row.first));
            if (made != SKIP_A)
                end--;
            if (made == MATCH)
                dt_chain_pair(chain, i, end);
            if (made != SKIP_B)
                break;
        }
    }
}

bool dt_match_ordered_chain(const dt_chain *chain, dt_error *error)
{
    dt_bytes *scratch = &chain->matcher->scratch;
    size_t best_size = ((size_t)chain->b.count + 1) * sizeof(int64_t);
    size_t table_size = best_size + chain->a.count * sizeof(band);
    if (!DT_RESERVE(*scratch, table_size, error))
        return false;
    uint64_t cells = find_bands(chain, (void *)(scratch->items + best_size));
    size_t choices_size = chain->partners ? (size_t)(cells / 4 + 1) : 0;
    if (!dt_chain_examine(chain, cells, error) ||
        !DT_RESERVE(*scratch, table_size + choices_size, error))
        return false;

    int64_t *best = (void *)scratch->items;
    const band *bands = (void *)(scratch->items + best_size);
    if (chain->partners) {
        uint8_t *choices = memset(scratch->items + table_size, 0, choices_size);
        align(chain, bands, best, choices);
        follow_choices(chain, bands, choices, cells);
    } else {
        uint32_t matches = most_matches(bands, chain->a.count);
        chain->count->matches += matches;
        chain->count->shift += (uint64_t)(matches * MATCH_WORTH - align(chain, bands, best, NULL));
    }
    return true;
}
