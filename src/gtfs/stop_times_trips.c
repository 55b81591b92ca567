/* Gives each piece its trip. Reading does not wait for trips.txt: a piece whose trip is not known
 * yet keeps its id until the end. */
#include "gtfs/stop_times.h"

enum {
    IDS_AT_ONCE = 256,
    /* With fewer rows to a piece, the ids that wait would take too much memory. */
    LEAST_EARLY_ROWS = 4
};

static const dt_warning_kind unknown_trip = {"unknown_trip", "row",
                                             "skipped for a trip_id that is not in trips.txt"};

static bool find_trips(const dt_stop_times *times, dt_stop_times_worker *worker,
                       const dt_rows *rows)
{
    size_t count = worker->pieces.count;
    if (!DT_RESERVE(worker->found, count, rows->error))
        return false;
    if (!rows->is_early)
        dt_intern_find_all(&times->trips->ids, worker->piece_trips.items, count,
                           worker->found.items);
    for (size_t i = 0; i < count; i++)
        worker->pieces.items[i].link = rows->is_early ? DT_NONE : worker->found.items[i];
    return true;
}

static bool store_pieces(dt_stop_times *times, const dt_stop_times_worker *worker,
                         const dt_rows *rows)
{
    dt_piece_range range = {rows->block, times->pieces.count, worker->pieces.count,
                            dt_intern_count(&times->unplaced_ids), 0};
    if (range.start + range.count >= DT_NONE)
        return dt_fail(rows->error, DT_ERROR_LIMIT, "passes the limit of 4 billion scattered rows");
    if (!DT_RESERVE(times->pieces, range.start + range.count, rows->error))
        return false;
    for (size_t i = 0; i < range.count; i++) {
        dt_piece piece = times->pieces.items[times->pieces.count++] = worker->pieces.items[i];
        range.unplaced_count += piece.link == DT_NONE;
        if (piece.link == DT_NONE &&
            !dt_intern_append(&times->unplaced_ids, worker->piece_trips.items[i], rows->error))
            return false;
    }
    return DT_PUSH(times->ranges, range, rows->error);
}

bool dt_hand_in_pieces(dt_stop_times *times, dt_rows *rows)
{
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    rows->wants_pause = worker->pieces.count * LEAST_EARLY_ROWS > rows->line;
    if (worker->pieces.count == 0)
        return true;
    if (!find_trips(times, worker, rows))
        return false;
    pthread_mutex_lock(&times->lock);
    bool ok = store_pieces(times, worker, rows);
    pthread_mutex_unlock(&times->lock);
    return ok;
}

static void warn_of_rows(const dt_stop_times *times, const dt_piece *piece, dt_str id,
                         dt_warnings *warnings)
{
    uint32_t words = times->visit_words;
    if (piece->stretch < DT_PACKED_STRETCH)
        dt_stretch_words(times, piece->stretch, &words);
    for (; words > 0; words -= times->visit_words)
        dt_warn(warnings, &unknown_trip, dt_stop_times_reader.name, id);
}

static void place_range(dt_stop_times *times, dt_piece_range range, dt_warnings *warnings)
{
    dt_piece *piece = times->pieces.items + range.start;
    for (uint32_t done = 0; done < range.unplaced_count; done += IDS_AT_ONCE) {
        uint32_t count = DT_MIN(range.unplaced_count - done, (uint32_t)IDS_AT_ONCE);
        dt_str ids[IDS_AT_ONCE];
        uint32_t trips[IDS_AT_ONCE];
        for (uint32_t i = 0; i < count; i++)
            ids[i] = dt_intern_get(&times->unplaced_ids, range.first_unplaced + done + i);
        dt_intern_find_all(&times->trips->ids, ids, count, trips);
        for (uint32_t i = 0; i < count; i++, piece++) {
            while (piece->link != DT_NONE)
                piece++;
            piece->link = trips[i];
            if (trips[i] == DT_NONE)
                warn_of_rows(times, piece, ids[i], warnings);
        }
    }
}

static int by_block(const void *a, const void *b)
{
    return DT_ORDER(((const dt_piece_range *)a)->block, ((const dt_piece_range *)b)->block);
}

void dt_place_pieces(dt_stop_times *times, dt_warnings *warnings)
{
    if (times->ranges.count > 0)
        qsort(times->ranges.items, times->ranges.count, sizeof(dt_piece_range), by_block);
    for (size_t i = 0; i < times->ranges.count; i++)
        place_range(times, times->ranges.items[i], warnings);
    dt_intern_free(&times->unplaced_ids);
}
