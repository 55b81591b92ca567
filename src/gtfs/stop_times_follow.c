/* The fast path of stop_times.txt where whole rows seldom repeat. Nineteen rows in twenty still
 * continue a trip, so they need no trimming, no hashing and no times: their raw trip_id equals the
 * last, and their raw stop_id is the one that followed the last stop before. Any other row is left
 * to the general reader. */
#include "gtfs/ids.h"
#include "gtfs/stop_times_row.h"

typedef struct {
    size_t trip_at;
    size_t stop_at;
    size_t sequence_at;
    dt_str trip;
    dt_peek peek;
    uint32_t spelling; /* of the last stop */
    int32_t sequence;  /* likewise */
    uint32_t *visit;   /* where the next goes */
} follower;

/* DT_NONE on failure. */
static uint32_t learn_spelling(dt_stop_times *times, dt_rows *rows, dt_str raw)
{
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    uint32_t spelling = 0;
    if (!dt_intern_add(&worker->spellings, raw, &spelling, rows->error))
        return DT_NONE;
    if (spelling < worker->spelled.count)
        return spelling;
    dt_str id = dt_rows_clean_field(rows, raw);
    dt_spelling meaning = {id.length > 0 ? dt_intern_find(&times->stops->ids, id) : DT_NONE,
                           spelling};
    return DT_PUSH(worker->spelled, meaning, rows->error) ? spelling : DT_NONE;
}

static inline bool next_row_of_trip(follower *follow)
{
    return dt_peek_next(&follow->peek) &&
           dt_same_id(dt_peek_field(&follow->peek, follow->trip_at), follow->trip);
}

/* Returns whether it stopped at a stop other than the one foreseen. It calls nothing and works on
 * copies, so that the loop stays in registers. */
__attribute__((noinline)) static bool take_foreseen_rows(follower *state,
                                                         const dt_stop_times_worker *worker)
{
    follower follow = *state;
    const dt_intern spellings = worker->spellings;
    const dt_spelling *spelled = worker->spelled.items;
    bool foreseen = true;
    do {
        uint32_t next = spelled[follow.spelling].next;
        foreseen = dt_same_id(dt_peek_field(&follow.peek, follow.stop_at),
                              dt_intern_get(&spellings, next));
        if (!foreseen)
            break;
        int32_t sequence = read_plain_sequence(dt_peek_field(&follow.peek, follow.sequence_at));
        if (sequence < follow.sequence || spelled[next].stop == DT_NONE)
            break;
        put_visit(follow.visit, spelled[next].stop, ORDER_ZERO + (uint32_t)(sequence * ORDER_STEP));
        follow.visit += DT_VISIT_ARRIVAL;
        follow.spelling = next;
        follow.sequence = sequence;
    } while (next_row_of_trip(&follow));
    *state = follow;
    return !foreseen;
}

/* Returns whether the next row goes on with the trip. */
static bool start_following(follower *follow, const dt_rows *rows, const open_piece *open)
{
    const uint32_t *position = rows->header->position;
    follow->trip_at = position[TRIP_ID];
    follow->stop_at = position[STOP_ID];
    follow->sequence_at = position[SEQUENCE];
    uint64_t order = open->most_order - ORDER_ZERO;
    size_t last = DT_MAX(follow->trip_at, follow->stop_at);
    if (!dt_peek_start(rows, &follow->peek) ||
        DT_MAX(last, follow->sequence_at) >= follow->peek.width || open->trip.length == 0 ||
        order >= INT32_MAX)
        return false;
    follow->sequence = (int32_t)((order + ORDER_STEP - 1) / ORDER_STEP);
    follow->trip = dt_peek_field(&follow->peek, follow->trip_at);
    return next_row_of_trip(follow);
}

bool dt_follow_trip(dt_stop_times *times, dt_rows *rows, open_piece *open)
{
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    dt_indexes *visits = &worker->visits;
    follower follow;
    if (!start_following(&follow, rows, open))
        return true;

    follow.spelling =
        learn_spelling(times, rows, dt_rows_raw_field(rows, (uint32_t)follow.stop_at));
    size_t most = visits->count + (size_t)DT_VISIT_ARRIVAL * rows->batch.row_count;
    if (follow.spelling == DT_NONE || !DT_RESERVE(*visits, most, rows->error))
        return false;
    follow.visit = visits->items + visits->count;
    while (take_foreseen_rows(&follow, worker)) {
        uint32_t next = learn_spelling(times, rows, dt_peek_field(&follow.peek, follow.stop_at));
        if (next == DT_NONE)
            return false;
        worker->spelled.items[follow.spelling].next = next;
    }
    if (follow.visit > visits->items + visits->count) {
        visits->count = (size_t)(follow.visit - visits->items);
        dt_peek_stop(rows, &follow.peek);
        open->most_order = ORDER_ZERO + (uint64_t)follow.sequence * ORDER_STEP;
        open->arrival = arrival_of(rows);
    }
    return true;
}
