/* Each stop of a new pattern votes for the old patterns that call near it. Only the few with the
 * most votes are then aligned stop by stop. */
#include "compare/reroutes.h"

#include "base/parallel.h"
#include "compare/stop_alignment.h"
#include "geo/point_index.h"

enum {
    CANDIDATES = 12
};

typedef struct {
    uint32_t old_pattern;
    uint32_t new_pattern;
    double share; /* of the stops of both; 0 in an unused place */
    bool same_name;
} candidate;

typedef struct {
    struct vote {
        uint32_t count;
        uint32_t last_voter; /* a stop of the new pattern, from 1 */
    } * votes;               /* for each old pattern */
    dt_indexes voted;
    dt_indexes near;
    dt_stop_alignment alignment;
} scratch;

typedef struct {
    dt_open_patterns old_side;
    const dt_feed *new_feed;
    double metres;
    dt_point_index places; /* of the old feed's tokens */
    size_t *token_start;   /* token t is called at by callers[token_start[t]] up to the next */
    uint32_t *callers;
    dt_indexes new_patterns;
    candidate *candidates; /* CANDIDATES for each of `new_patterns` */
    scratch *scratches;
} search;

static uint32_t open_stop_count(dt_open_patterns side, uint32_t pattern)
{
    return side.is_open[pattern] ? side.feed->patterns.list[pattern].stop_count : 0;
}

static bool list_callers(search *work, dt_point *places, dt_error *error)
{
    const dt_patterns *patterns = &work->old_side.feed->patterns;
    uint32_t token_count = dt_intern_count(&patterns->tokens);
    for (uint32_t pattern = 0; pattern < patterns->count; pattern++) {
        for (uint32_t i = 0; i < open_stop_count(work->old_side, pattern); i++) {
            uint32_t token = patterns->stop_token[dt_pattern_stops(patterns, pattern)[i]];
            places[token] = dt_pattern_point(work->old_side.feed, pattern, i);
            work->token_start[token]++;
        }
    }
    for (uint32_t token = 0; token < token_count; token++)
        work->token_start[token + 1] += work->token_start[token];
    work->callers = DT_NEW(uint32_t, work->token_start[token_count], error);
    for (uint32_t pattern = 0; work->callers && pattern < patterns->count; pattern++) {
        for (uint32_t i = 0; i < open_stop_count(work->old_side, pattern); i++) {
            uint32_t token = patterns->stop_token[dt_pattern_stops(patterns, pattern)[i]];
            work->callers[--work->token_start[token]] = pattern;
        }
    }
    return work->callers != NULL;
}

static bool index_old_side(search *work, dt_error *error)
{
    uint32_t token_count = dt_intern_count(&work->old_side.feed->patterns.tokens);
    work->token_start = DT_NEW(size_t, (size_t)token_count + 1, error);
    dt_point *places = work->token_start ? DT_NEW(dt_point, token_count, error) : NULL;
    if (!places)
        return false;
    for (uint32_t token = 0; token < token_count; token++)
        places[token] = DT_NO_POINT;
    bool ok = list_callers(work, places, error) &&
              dt_point_index_init(&work->places, places, token_count, work->metres, error);
    free(places);
    return ok;
}

static bool vote(const search *work, scratch *own, dt_feed_pattern voter, uint32_t position,
                 dt_error *error)
{
    uint32_t equal =
        dt_intern_find(&work->old_side.feed->patterns.tokens, dt_token_of(voter, position));
    if (!dt_point_index_near(&work->places, dt_point_of(voter, position), &own->near, error) ||
        (equal != DT_NONE && !DT_PUSH(own->near, equal, error)))
        return false;
    for (size_t i = 0; i < own->near.count; i++) {
        const size_t *start = &work->token_start[own->near.items[i]];
        for (size_t call = start[0]; call < start[1]; call++) {
            struct vote *tally = &own->votes[work->callers[call]];
            if (tally->count == 0 && !DT_PUSH(own->voted, work->callers[call], error))
                return false;
            tally->count += tally->last_voter != position + 1;
            tally->last_voter = position + 1;
        }
    }
    return true;
}

/* Best first. */
static int order_candidates(const void *left, const void *right)
{
    const candidate *a = left;
    const candidate *b = right;
    if (a->share != b->share)
        return DT_ORDER(b->share, a->share);
    if (a->same_name != b->same_name)
        return DT_ORDER(b->same_name, a->same_name);
    return a->new_pattern != b->new_pattern ? DT_ORDER(a->new_pattern, b->new_pattern)
                                            : DT_ORDER(a->old_pattern, b->old_pattern);
}

/* 0 for less than half. */
static double share_of(dt_feed_pattern a, dt_feed_pattern b, uint32_t shared)
{
    uint32_t both = dt_stop_count_of(a) + dt_stop_count_of(b);
    shared = DT_MIN(shared, dt_stop_count_of(a));
    return 4 * shared >= both ? 2.0 * shared / both : 0;
}

static dt_str route_name_of(dt_feed_pattern of)
{
    return dt_route_name(&of.feed->routes, dt_route_of(of));
}

/* Keeps the best of the patterns voted for, and clears the votes. */
static void shortlist(const search *work, scratch *own, dt_feed_pattern voter, candidate *best)
{
    for (size_t i = 0; i < own->voted.count; i++) {
        dt_feed_pattern old = {work->old_side.feed, own->voted.items[i]};
        candidate next = {old.pattern, voter.pattern,
                          share_of(old, voter, own->votes[old.pattern].count), false};
        own->votes[old.pattern] = (struct vote){0};
        if (next.share == 0)
            continue;
        next.same_name = dt_str_equal(route_name_of(old), route_name_of(voter));
        for (size_t place = CANDIDATES; place-- > 0 && order_candidates(&next, &best[place]) < 0;) {
            if (place + 1 < CANDIDATES)
                best[place + 1] = best[place];
            best[place] = next;
        }
    }
    own->voted.count = 0;
}

static bool find_candidates(void *context, size_t index, unsigned worker, dt_error *error)
{
    const search *work = context;
    scratch *own = &work->scratches[worker];
    dt_feed_pattern voter = {work->new_feed, work->new_patterns.items[index]};
    candidate *best = work->candidates + index * CANDIDATES;
    if (!own->votes)
        own->votes = DT_NEW(struct vote, work->old_side.feed->patterns.count, error);
    bool ok = own->votes != NULL;
    for (uint32_t position = 0; ok && position < dt_stop_count_of(voter); position++)
        ok = vote(work, own, voter, position, error);
    if (ok)
        shortlist(work, own, voter, best);
    for (size_t i = 0; ok && i < CANDIDATES && best[i].share > 0; i++) {
        dt_feed_pattern old = {work->old_side.feed, best[i].old_pattern};
        ok = dt_align_stops(old, voter, work->metres, &own->alignment, error);
        best[i].share = share_of(old, voter, own->alignment.shared);
    }
    return ok;
}

static bool pair_best_first(search *work, uint32_t *predecessors, dt_error *error)
{
    uint32_t old_count = work->old_side.feed->patterns.count;
    bool *taken = DT_NEW(bool, (size_t)old_count + work->new_feed->patterns.count, error);
    if (!taken)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < work->new_patterns.count * CANDIDATES; i++)
        if (work->candidates[i].share > 0)
            work->candidates[count++] = work->candidates[i];
    qsort(work->candidates, count, sizeof(candidate), order_candidates);
    for (const candidate *next = work->candidates; next < work->candidates + count; next++) {
        if (taken[next->old_pattern] || taken[old_count + next->new_pattern])
            continue;
        taken[next->old_pattern] = taken[old_count + next->new_pattern] = true;
        predecessors[next->new_pattern] = next->old_pattern;
    }
    free(taken);
    return true;
}

static void free_search(search *work, unsigned threads)
{
    for (unsigned i = 0; work->scratches && i < threads; i++) {
        free(work->scratches[i].votes);
        free(work->scratches[i].voted.items);
        free(work->scratches[i].near.items);
        dt_stop_alignment_free(&work->scratches[i].alignment);
    }
    free(work->scratches);
    free(work->candidates);
    free(work->new_patterns.items);
    free(work->callers);
    free(work->token_start);
    dt_point_index_free(&work->places);
}

bool dt_find_reroutes(dt_open_patterns old_side, dt_open_patterns new_side, double metres,
                      const dt_options *options, uint32_t *predecessors, dt_error *error)
{
    unsigned threads = dt_thread_count(options);
    search work = {.old_side = old_side, .new_feed = new_side.feed, .metres = metres};
    bool ok = index_old_side(&work, error);
    for (uint32_t pattern = 0; ok && pattern < new_side.feed->patterns.count; pattern++)
        ok = !new_side.is_open[pattern] || DT_PUSH(work.new_patterns, pattern, error);
    work.candidates = ok ? DT_NEW(candidate, work.new_patterns.count * CANDIDATES, error) : NULL;
    work.scratches = work.candidates ? DT_NEW(scratch, threads, error) : NULL;
    ok = work.scratches &&
         dt_parallel_for(options, "Following changed patterns", work.new_patterns.count,
                         find_candidates, &work, error) &&
         pair_best_first(&work, predecessors, error);
    free_search(&work, threads);
    return ok;
}
