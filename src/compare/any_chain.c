/* The Hungarian method by shortest augmenting paths, for chains in which trips overtake or differ
 * in pattern or timing. Leaving a trip unmatched costs more than any shift, which makes the
 * matching a maximum. Edges are never stored: a trip's candidates are a range of the other list. */
#include "compare/chain.h"

#define UNMATCHED_COST (INT64_C(1) << 60)
#define UNREACHED INT64_MAX

enum {
    /* Up to here a tie-break fits into 64-bit costs beside any shift. */
    MOST_TRIPS_WITH_TIE_BREAK = 1 << 16
};

/* A trip of A. */
typedef struct {
    uint32_t first; /* its candidates in B */
    uint32_t end;
    uint32_t partner;
} suitor;

/* A trip of B. */
typedef struct {
    int64_t price;
    int64_t distance; /* in this search */
    uint32_t owner;
    uint32_t reached_from;
    uint32_t heap_at; /* DT_NONE when not waiting in the heap */
} target;

typedef struct {
    const dt_chain *chain;
    int64_t shift_weight; /* above all tie-breaks together, or 0 to do without them */
    target *targets;
    suitor *suitors;
    uint32_t *heap; /* owned targets, nearest first */
    uint32_t heap_count;
    uint32_t *reached;
    uint32_t reached_count;

    /* The best end of the search so far: a suitor takes a free target, or is left with none. */
    int64_t end_distance;
    uint32_t end_suitor;
    uint32_t end_target;
} assignment;

static bool is_nearer(const assignment *work, uint32_t x, uint32_t y)
{
    return work->targets[x].distance < work->targets[y].distance;
}

static void heap_place(assignment *work, uint32_t at, uint32_t j)
{
    work->heap[at] = j;
    work->targets[j].heap_at = at;
}

static void heap_raise(assignment *work, uint32_t j)
{
    uint32_t at = work->targets[j].heap_at;
    if (at == DT_NONE)
        at = work->heap_count++;
    for (; at > 0 && is_nearer(work, j, work->heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap_place(work, at, work->heap[(at - 1) / 2]);
    heap_place(work, at, j);
}

static uint32_t heap_take(assignment *work)
{
    uint32_t nearest = work->heap[0];
    uint32_t last = work->heap[--work->heap_count];
    uint32_t at = 0;
    for (uint32_t child = 1; child < work->heap_count; at = child, child = 2 * at + 1) {
        if (child + 1 < work->heap_count &&
            is_nearer(work, work->heap[child + 1], work->heap[child]))
            child++;
        if (!is_nearer(work, work->heap[child], last))
            break;
        heap_place(work, at, work->heap[child]);
    }
    heap_place(work, at, last);
    work->targets[nearest].heap_at = DT_NONE;
    return nearest;
}

/* Among matchings of equal shift, prefers a trip itself, then one that is no change from it. */
static int64_t cost_of(const assignment *work, uint32_t i, uint32_t j)
{
    const dt_spec *a = dt_chain_a(work->chain, i);
    const dt_spec *b = dt_chain_b(work->chain, j);
    int64_t shift = dt_shift_between(a, b);
    if (work->shift_weight == 0 || a == b)
        return shift;
    if (shift == 0 && dt_specs_are_equivalent(work->chain->matcher->sides, 0, a, b))
        return 1;
    return shift * work->shift_weight + 2;
}

static void offer_end(assignment *work, int64_t distance, uint32_t i, uint32_t j)
{
    if (distance < work->end_distance) {
        work->end_distance = distance;
        work->end_suitor = i;
        work->end_target = j;
    }
}

static void reach(assignment *work, int64_t distance, uint32_t i, uint32_t j)
{
    target *wanted = &work->targets[j];
    if (wanted->owner == DT_NONE) {
        offer_end(work, distance, i, j);
        return;
    }
    if (wanted->distance == UNREACHED)
        work->reached[work->reached_count++] = j;
    wanted->distance = distance;
    wanted->reached_from = i;
    heap_raise(work, j);
}

/* Lets suitor i, who is `base` away without a target, try each of its candidates. */
static bool try_candidates(assignment *work, uint32_t i, int64_t base, dt_error *error)
{
    const dt_chain *chain = work->chain;
    const suitor trying = work->suitors[i];
    offer_end(work, base + UNMATCHED_COST, i, DT_NONE);
    for (uint32_t j = trying.first; j < trying.end; j++) {
        int64_t distance = base + cost_of(work, i, j) + work->targets[j].price;
        if (distance < work->end_distance && distance < work->targets[j].distance &&
            dt_specs_are_equivalent(chain->matcher->sides, chain->matcher->epsilon,
                                    dt_chain_a(chain, i), dt_chain_b(chain, j)))
            reach(work, distance, i, j);
    }
    return dt_chain_examine(chain, trying.end - trying.first, error);
}

static bool search_from(assignment *work, uint32_t start, dt_error *error)
{
    work->end_distance = UNREACHED;
    bool ok = try_candidates(work, start, 0, error);
    while (ok && work->heap_count > 0) {
        uint32_t j = heap_take(work);
        const target *taken = &work->targets[j];
        if (taken->distance >= work->end_distance)
            break;
        int64_t paid = cost_of(work, taken->owner, j) + taken->price;
        ok = try_candidates(work, taken->owner, taken->distance - paid, error);
    }
    return ok;
}

/* Keeps every owner content with its target, and clears the search. */
static void raise_prices(assignment *work)
{
    for (uint32_t n = 0; n < work->reached_count; n++) {
        target *seen = &work->targets[work->reached[n]];
        seen->price += DT_MAX(work->end_distance - seen->distance, 0);
        seen->distance = UNREACHED;
        seen->heap_at = DT_NONE;
    }
    work->reached_count = work->heap_count = 0;
}

/* Back from the end of the path, each suitor takes the target that the one before gave up. */
static void hand_over(assignment *work)
{
    uint32_t i = work->end_suitor;
    for (uint32_t j = work->end_target;; i = work->targets[j].reached_from) {
        uint32_t given_up = work->suitors[i].partner;
        work->suitors[i].partner = j;
        if (j != DT_NONE)
            work->targets[j].owner = i;
        if (given_up == DT_NONE)
            return;
        j = given_up;
    }
}

static void start_unmatched(assignment *work)
{
    const dt_chain *chain = work->chain;
    int64_t epsilon = chain->matcher->epsilon;
    suitor next = {.partner = DT_NONE};
    for (uint32_t i = 0; i < chain->a.count; i++) {
        int32_t departure = dt_chain_a(chain, i)->departure;
        while (next.end < chain->b.count &&
               dt_chain_b(chain, next.end)->departure <= departure + epsilon)
            next.end++;
        while (next.first < next.end &&
               dt_chain_b(chain, next.first)->departure < departure - epsilon)
            next.first++;
        work->suitors[i] = next;
    }
    for (uint32_t j = 0; j < chain->b.count; j++)
        work->targets[j] = (target){.distance = UNREACHED, .owner = DT_NONE, .heap_at = DT_NONE};
}

static bool prepare(assignment *work, const dt_chain *chain, dt_error *error)
{
    dt_bytes *scratch = &chain->matcher->scratch;
    size_t size =
        chain->a.count * sizeof(suitor) + chain->b.count * (sizeof(target) + 2 * sizeof(uint32_t));
    if (!DT_RESERVE(*scratch, size, error))
        return false;
    *work = (assignment){.chain = chain, .targets = (void *)scratch->items};
    work->suitors = (void *)(work->targets + chain->b.count);
    work->heap = (void *)(work->suitors + chain->a.count);
    work->reached = work->heap + chain->b.count;
    if (chain->partners && chain->a.count <= MOST_TRIPS_WITH_TIE_BREAK)
        work->shift_weight = 2 * (int64_t)chain->a.count + 1;
    start_unmatched(work);
    return true;
}

/* The suitors join in the order of bit-reversed numbers. Free targets then stay evenly spread and
 * searches short; in the order of time, each would go back through a whole regular timetable. */
static bool match_spread_out(assignment *work, dt_error *error)
{
    uint32_t count = work->chain->a.count;
    uint32_t top_bit = UINT32_C(1) << (31 - __builtin_clz(count));
    for (uint32_t i = 0, bit = top_bit; bit > 0; i |= bit) {
        if (i < count) {
            if (!search_from(work, i, error))
                return false;
            raise_prices(work);
            hand_over(work);
        }
        for (bit = top_bit; i & bit; bit >>= 1)
            i ^= bit;
    }
    return true;
}

bool dt_match_any_chain(const dt_chain *chain, dt_error *error)
{
    assignment work;
    if (!prepare(&work, chain, error))
        return false;
    if (!match_spread_out(&work, error))
        return false;
    for (uint32_t i = 0; i < chain->a.count; i++)
        if (work.suitors[i].partner != DT_NONE)
            dt_chain_pair(chain, i, work.suitors[i].partner);
    return true;
}
