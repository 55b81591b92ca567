#include "extract/runs.h"

#include "base/limits.h"
#include "base/parallel.h"

#include <inttypes.h>

enum {
    PATTERNS_PER_TASK = 512,
    FEW_RUNS = 16
};

typedef struct {
    const int32_t *times;
    uint32_t count;
    uint32_t index;
} timing_view;

static int by_times(const void *a, const void *b)
{
    const timing_view *left = a;
    const timing_view *right = b;
    for (uint32_t i = 0; i < left->count && i < right->count; i++)
        if (left->times[i] != right->times[i])
            return DT_ORDER(left->times[i], right->times[i]);
    return DT_ORDER(left->count, right->count);
}

/* Renumbers timings in the order of their values, so that runs can be sorted by the numbers. */
static bool sort_timings(dt_extraction *work)
{
    dt_intern *timings = &work->feed->schedules.timings;
    uint32_t count = dt_intern_count(timings);
    timing_view *views = DT_NEW(timing_view, count, work->error);
    uint32_t *new_index = DT_NEW(uint32_t, count, work->error);
    dt_intern sorted = {0};
    bool ok = views && new_index;
    for (uint32_t i = 0; ok && i < count; i++) {
        views[i].times = (const int32_t *)dt_intern_words(timings, i, &views[i].count);
        views[i].index = i;
    }
    if (ok)
        qsort(views, count, sizeof *views, by_times);
    for (uint32_t i = 0; ok && i < count; i++)
        ok = dt_intern_add(&sorted, dt_intern_get(timings, views[i].index),
                           &new_index[views[i].index], work->error);
    for (size_t trip = 0; ok && trip < work->feed->trips.list.count; trip++)
        work->trip_timing[trip] = new_index[work->trip_timing[trip]];
    dt_intern_free(timings);
    *timings = sorted;
    free(views);
    free(new_index);
    return ok;
}

static bool has_runs(const dt_extraction *work, uint32_t trip)
{
    return work->feed->trip_pattern[trip] != DT_NONE &&
           work->service_runs[work->feed->trips.list.items[trip].service];
}

/* Leaves the count of pattern p in pattern_start[p + 1]. */
static bool count_runs(const dt_extraction *work, uint32_t *pattern_start)
{
    const dt_frequencies *frequencies = &work->tables.frequencies;
    uint64_t expanded = 0;
    for (uint32_t trip = 0; trip < work->feed->trips.list.count; trip++) {
        if (!has_runs(work, trip))
            continue;
        uint64_t count = 0;
        for (uint32_t row = dt_first_frequency(frequencies, trip); row != DT_NONE;
             row = frequencies->list.items[row].next)
            count += frequencies->list.items[row].run_count;
        expanded += count;
        if (expanded > DT_MAX_FREQUENCY_RUNS)
            return dt_fail(work->error, DT_ERROR_LIMIT,
                           "frequencies.txt: passes the limit of %u million runs at the trip "
                           "'%.*s', which has %" PRIu64
                           "; check headway_secs, or give --frequencies ignore",
                           DT_MAX_FREQUENCY_RUNS / 1000000,
                           DT_STR_ARGS(dt_intern_get(&work->feed->trips.ids, trip)), count);
        pattern_start[work->feed->trip_pattern[trip] + 1] += (uint32_t)DT_MAX(count, 1);
    }
    return true;
}

static uint32_t put_runs(const dt_extraction *work, uint32_t trip, dt_run *out)
{
    const dt_frequencies *frequencies = &work->tables.frequencies;
    const dt_piece *piece = dt_trip_piece(work, trip);
    dt_run run = {trip, piece->departure, piece->arrival,
                  work->trip_timing ? work->trip_timing[trip] : DT_NONE};
    uint32_t count = 0;
    out[0] = run;
    for (uint32_t at = dt_first_frequency(frequencies, trip); at != DT_NONE;
         at = frequencies->list.items[at].next) {
        dt_frequency row = frequencies->list.items[at];
        for (uint32_t k = 0; k < row.run_count; k++) {
            run.departure = row.start + (int32_t)k * row.headway;
            run.arrival = run.departure + (piece->arrival - piece->departure);
            out[count++] = run;
        }
    }
    return DT_MAX(count, 1U);
}

static inline bool precedes(const dt_run *a, const dt_run *b)
{
    if (a->departure != b->departure)
        return a->departure < b->departure;
    return a->arrival != b->arrival ? a->arrival < b->arrival : a->timing < b->timing;
}

static void insertion_sort(dt_run *runs, size_t count)
{
    for (size_t next = 1; next < count; next++) {
        dt_run moved = runs[next];
        size_t at = next;
        for (; at > 0 && precedes(&moved, &runs[at - 1]); at--)
            runs[at] = runs[at - 1];
        runs[at] = moved;
    }
}

static void merge(dt_run *runs, size_t middle, size_t count, dt_run *spare)
{
    if (!precedes(&runs[middle], &runs[middle - 1]))
        return;
    memcpy(spare, runs, middle * sizeof *runs);
    for (size_t left = 0, right = middle; left < middle;) {
        size_t to = left + right - middle;
        runs[to] =
            right < count && precedes(&runs[right], &spare[left]) ? runs[right++] : spare[left++];
    }
}

/* A stable merge sort, so equal runs stay in the order of trips.txt. */
static void sort_runs(dt_run *runs, size_t count, dt_run *spare)
{
    for (size_t at = 0; at < count; at += FEW_RUNS)
        insertion_sort(runs + at, DT_MIN((size_t)FEW_RUNS, count - at));
    for (size_t size = FEW_RUNS; size < count; size *= 2)
        for (size_t at = 0; at + size < count; at += 2 * size)
            merge(runs + at, size, DT_MIN(2 * size, count - at), spare);
}

typedef struct {
    const dt_runs *runs;
    size_t pattern_count;
} run_sort;

static bool sort_patterns(void *context, size_t task, unsigned worker, dt_error *error)
{
    (void)worker;
    const run_sort *sort = context;
    const uint32_t *start = sort->runs->pattern_start;
    DT_ARRAY(dt_run) spare = {0};
    bool ok = true;
    size_t end = DT_MIN((task + 1) * PATTERNS_PER_TASK, sort->pattern_count);
    for (size_t pattern = task * PATTERNS_PER_TASK; ok && pattern < end; pattern++) {
        size_t count = start[pattern + 1] - start[pattern];
        ok = DT_RESERVE(spare, count, error);
        if (ok)
            sort_runs(sort->runs->list + start[pattern], count, spare.items);
    }
    free(spare.items);
    return ok;
}

bool dt_list_runs(dt_extraction *work, dt_runs *runs)
{
    const dt_feed *feed = work->feed;
    uint32_t pattern_count = feed->patterns.count;
    uint32_t *start = runs->pattern_start =
        DT_NEW(uint32_t, (size_t)pattern_count + 1, work->error);
    if (!start || (work->trip_timing && !sort_timings(work)) || !count_runs(work, start))
        return false;
    /* start[p + 1] is made the start of pattern p, and filling moves it to the end. */
    uint32_t total = 0;
    for (uint32_t pattern = 0; pattern < pattern_count; pattern++) {
        uint32_t count = start[pattern + 1];
        start[pattern + 1] = total;
        total += count;
    }
    runs->list = DT_NEW(dt_run, total, work->error);
    if (!runs->list)
        return false;
    for (uint32_t trip = 0; trip < feed->trips.list.count; trip++) {
        if (has_runs(work, trip)) {
            uint32_t *next = &start[feed->trip_pattern[trip] + 1];
            *next += put_runs(work, trip, runs->list + *next);
        }
    }
    run_sort sort = {runs, pattern_count};
    return dt_parallel_for(work->options, "sorting trips",
                           dt_task_count(pattern_count, PATTERNS_PER_TASK), sort_patterns, &sort,
                           work->error);
}
