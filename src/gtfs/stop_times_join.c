#include "gtfs/stop_times.h"

#include "base/parallel.h"

enum {
    TRIPS_PER_TASK = 16384,
    TRIPS_FETCHED_TOGETHER = 16
};

static int by_text(const void *a, const void *b)
{
    return dt_str_compare(*(const dt_str *)a, *(const dt_str *)b);
}

/* Adds the places in sorted order, so that their numbers do not depend on the threads. */
static bool list_places(dt_stop_times *times, dt_intern *added, dt_error *error)
{
    DT_ARRAY(dt_str) all = {0};
    bool ok = true;
    for (const dt_stop_times_worker *worker = times->workers;
         worker < times->workers + DT_MAX_READERS; worker++)
        for (uint32_t i = 0; ok && i < dt_intern_count(&worker->unlisted); i++)
            ok = DT_PUSH(all, dt_intern_get(&worker->unlisted, i), error);
    if (all.count > 0)
        qsort(all.items, all.count, sizeof(dt_str), by_text);
    for (size_t i = 0; ok && i < all.count; i++) {
        dt_str place = all.items[i];
        uint32_t index = 0;
        if (i == 0 || !dt_str_equal(place, all.items[i - 1]))
            ok = dt_intern_add(added, place, &index, error) &&
                 dt_stops_add_unlisted(times->stops, dt_str_after(place, 1),
                                       (dt_stop_kind)place.data[0], error);
    }
    free(all.items);
    return ok;
}

static bool number_places(dt_stop_times *times, dt_error *error)
{
    times->listed_count = (uint32_t)times->stops->list.count;
    dt_intern added = {0};
    bool ok = list_places(times, &added, error);
    for (dt_stop_times_worker *worker = times->workers; worker < times->workers + DT_MAX_READERS;
         worker++)
        for (uint32_t i = 0; ok && i < dt_intern_count(&worker->unlisted); i++)
            ok = DT_PUSH(worker->listed_as,
                         times->listed_count +
                             dt_intern_find(&added, dt_intern_get(&worker->unlisted, i)),
                         error);
    dt_intern_free(&added);
    return ok;
}

/* Chains each trip's pieces in file order, in the field that held the trip. */
static bool link_pieces(dt_stop_times *times, dt_error *error)
{
    uint32_t *first = times->piece_of_trip = dt_new_indexes(times->trips->list.count, error);
    if (!first)
        return false;

    for (size_t i = times->ranges.count; i-- > 0;) {
        dt_piece_range range = times->ranges.items[i];
        for (size_t at = range.start + range.count; at-- > range.start;) {
            uint32_t trip = times->pieces.items[at].link;
            if (trip == DT_NONE)
                continue;
            times->pieces.items[at].link = first[trip];
            first[trip] = (uint32_t)at;
        }
    }
    return true;
}

static bool append_visits(const dt_stop_times *times, const dt_piece *piece, dt_indexes *visits,
                          dt_error *error)
{
    size_t start = visits->count;
    if (!dt_append_stretch(times, piece->stretch, visits, error))
        return false;
    if (times->visit_words == DT_VISIT_WORDS && piece->departure != DT_NO_TIME)
        dt_shift_visits(visits->items + start, visits->count - start, piece->departure);
    return true;
}

static bool join_pieces(dt_stop_times *times, uint32_t first, unsigned worker, dt_error *error)
{
    dt_indexes *visits = &times->workers[worker].visits;
    dt_piece whole = {DT_NONE, 0, DT_NO_TIME, DT_NO_TIME};
    uint64_t least_order = DT_NO_ORDER;
    uint64_t most_order = 0;
    visits->count = 0;
    for (uint32_t at = first; at != DT_NONE; at = times->pieces.items[at].link) {
        const dt_piece *piece = &times->pieces.items[at];
        size_t start = visits->count;
        if (!append_visits(times, piece, visits, error))
            return false;
        uint64_t least = dt_visit_order(visits->items + start);
        uint64_t most = dt_visit_order(visits->items + visits->count - times->visit_words);
        whole.departure = least < least_order ? piece->departure : whole.departure;
        whole.arrival = most >= most_order ? piece->arrival : whole.arrival;
        least_order = DT_MIN(least, least_order);
        most_order = DT_MAX(most, most_order);
    }
    if (times->visit_words == DT_VISIT_WORDS && whole.departure != DT_NO_TIME)
        dt_shift_visits(visits->items, visits->count, -whole.departure);
    bool ok = dt_sort_visits(visits, times->visit_words, error) &&
              dt_add_stretch(times, DT_MAX_READERS + worker, visits, &whole.stretch, error);
    times->pieces.items[first] = whole;
    return ok;
}

/* Following one chain waits on memory at every step; following several at once shares the wait. */
static void fetch_chains(const dt_stop_times *times, size_t trip, size_t count)
{
    uint32_t at[TRIPS_FETCHED_TOGETHER];
    memcpy(at, times->piece_of_trip + trip, count * sizeof *at);
    for (bool any = true; any;) {
        any = false;
        for (size_t i = 0; i < count; i++) {
            if (at[i] != DT_NONE && (at[i] = times->pieces.items[at[i]].link) != DT_NONE) {
                __builtin_prefetch(&times->pieces.items[at[i]]);
                any = true;
            }
        }
    }
}

static bool is_whole(dt_piece piece)
{
    return piece.link == DT_NONE && piece.stretch < DT_PACKED_STRETCH;
}

static bool join_trips(void *context, size_t task, unsigned worker, dt_error *error)
{
    dt_stop_times *times = context;
    size_t end = DT_MIN((task + 1) * TRIPS_PER_TASK, times->trips->list.count);
    for (size_t trip = task * TRIPS_PER_TASK; trip < end; trip++) {
        if (trip % TRIPS_FETCHED_TOGETHER == 0)
            fetch_chains(times, trip, DT_MIN(end - trip, (size_t)TRIPS_FETCHED_TOGETHER));
        uint32_t first = times->piece_of_trip[trip];
        if (first != DT_NONE && !is_whole(times->pieces.items[first]) &&
            !join_pieces(times, first, worker, error))
            return false;
    }
    return true;
}

/* Keeps just the joined pieces, which frees most of the memory of a scattered table. */
static bool drop_parts(dt_stop_times *times, dt_error *error)
{
    size_t trip_count = times->trips->list.count;
    if (times->pieces.count < 2 * trip_count)
        return true;
    dt_piece *whole = DT_NEW(dt_piece, trip_count, error);
    if (!whole)
        return false;
    for (uint32_t trip = 0; trip < trip_count; trip++) {
        if (times->piece_of_trip[trip] != DT_NONE) {
            whole[trip] = times->pieces.items[times->piece_of_trip[trip]];
            times->piece_of_trip[trip] = trip;
        }
    }
    free(times->pieces.items);
    times->pieces.items = whole;
    times->pieces.count = times->pieces.capacity = trip_count;
    return true;
}

bool dt_stop_times_join(dt_stop_times *times, const dt_options *options, dt_error *error)
{
    dt_options capped = *options;
    capped.threads = (int)DT_MIN(dt_thread_count(options), (unsigned)DT_MAX_READERS);
    size_t tasks = dt_task_count(times->trips->list.count, TRIPS_PER_TASK);
    return number_places(times, error) && link_pieces(times, error) &&
           dt_parallel_for(&capped, "ordering stops", tasks, join_trips, times, error) &&
           drop_parts(times, error);
}
