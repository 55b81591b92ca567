#include "gtfs/stop_times.h"

#include "base/number.h"
#include "gtfs/ids.h"
#include "input/values.h"

enum {
    TRIP_ID,
    SEQUENCE,
    STOP_ID,
    ARRIVAL,
    DEPARTURE,
    LOCATION_ID,
    GROUP_ID,
    WINDOW_START,
    WINDOW_END
};

static const dt_wanted_column columns[] = {{"trip_id", true},
                                           {"stop_sequence", true},
                                           {"stop_id", false},
                                           {"arrival_time", false},
                                           {"departure_time", false},
                                           {"location_id", false},
                                           {"location_group_id", false},
                                           {"start_pickup_drop_off_window", false},
                                           {"end_pickup_drop_off_window", false}};

static const dt_warning_kind unknown_trip = {"unknown_trip", "row",
                                             "skipped for a trip_id that is not in trips.txt"};

/* The piece that is being collected. Its end times are parsed only when it closes. */
typedef struct {
    dt_str trip;
    uint64_t least_order;
    uint64_t most_order;
    dt_str departure;
    dt_str arrival;
    bool unsorted;
} open_piece;

static bool begin(void *state, const dt_header *header, dt_error *error)
{
    (void)state;
    const uint32_t *at = header->position;
    if ((at[STOP_ID] & at[LOCATION_ID] & at[GROUP_ID]) == DT_NONE)
        return dt_fail(error, DT_ERROR_INPUT, "has no column stop_id");
    if ((at[ARRIVAL] & at[DEPARTURE] & at[WINDOW_START]) == DT_NONE)
        return dt_fail(error, DT_ERROR_INPUT, "has no column arrival_time or departure_time");
    return true;
}

/* What does not start with a digit, such as NULL or a dash, stands for no time. */
static inline bool has_time(dt_str field)
{
    return field.length > 0 && *field.data >= '0' && *field.data <= '9';
}

static dt_str other_time(const dt_rows *rows, unsigned second, unsigned window)
{
    dt_str field = dt_rows_get(rows, second);
    return has_time(field) ? field : dt_rows_get(rows, window);
}

static inline dt_str departure_of(const dt_rows *rows)
{
    dt_str field = dt_rows_get(rows, DEPARTURE);
    return has_time(field) ? field : other_time(rows, ARRIVAL, WINDOW_START);
}

static inline dt_str arrival_of(const dt_rows *rows)
{
    dt_str field = dt_rows_get(rows, ARRIVAL);
    return has_time(field) ? field : other_time(rows, DEPARTURE, WINDOW_END);
}

/* Orders are thousandths above a bias, so that even -1 and 2.5 sort as numbers. */
#define ORDER_ZERO (UINT64_C(1) << 63)

static uint64_t read_odd_order(dt_str field)
{
    double number = 0;
    if (!dt_parse_real(field, true, &number) || fabs(number) > 9e15)
        return DT_NO_ORDER;
    return ORDER_ZERO +
           (uint64_t)((int64_t)number * 1000 + llround((number - trunc(number)) * 1000));
}

/* One to three digits, which may be quoted or end a CRLF line; DT_NO_ORDER for anything else. */
static inline uint64_t read_plain_order(dt_str field)
{
    if (field.length == 0)
        return DT_NO_ORDER;
    if ((unsigned char)field.data[field.length - 1] < '0') {
        field.length -= field.data[field.length - 1] == '\r';
        if (field.length > 2 && field.data[0] == '"')
            field = (dt_str){field.data + 1, field.length - 2};
    }
    if (field.length - 1 > 2)
        return DT_NO_ORDER;
    /* No branch on the length, which changes in every trip. */
    const unsigned char *text = (const unsigned char *)field.data;
    uint32_t digits =
        ((text[0] | (uint32_t)text[1] << 8 | (uint32_t)text[2] << 16 | (uint32_t)text[3] << 24) ^
         0x30303030U)
        << (32 - 8 * field.length);
    if ((digits | (digits + 0x06060606U)) & 0xF0F0F0F0U)
        return DT_NO_ORDER;
    uint32_t number = (digits >> 8 & 15) * 100 + (digits >> 16 & 15) * 10 + (digits >> 24);
    return ORDER_ZERO + (uint64_t)number * 1000;
}

static uint64_t read_order(dt_str field)
{
    /* A cleaned field that starts with a quote has it as text. */
    uint64_t order = *field.data == '"' ? DT_NO_ORDER : read_plain_order(field);
    int64_t whole = 0;
    if (order != DT_NO_ORDER)
        return order;
    return field.length < 16 && dt_parse_whole(field, &whole) ? ORDER_ZERO + (uint64_t)whole * 1000
                                                              : read_odd_order(field);
}

static bool add_unlisted(dt_stop_times *times, dt_rows *rows, uint32_t *stop)
{
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    dt_str id = dt_rows_get(rows, STOP_ID);
    const char *start = (const char[]){DT_STOP_UNKNOWN, '\0'};
    if (id.length == 0 && (id = dt_rows_get(rows, LOCATION_ID)).length > 0)
        start = "\2location:";
    else if (id.length == 0 && (id = dt_rows_get(rows, GROUP_ID)).length > 0)
        start = "\3group:";
    _Static_assert(DT_STOP_LOCATION == 2 && DT_STOP_GROUP == 3, "the first bytes above are kinds");
    worker->scratch.count = 0;
    uint32_t index = 0;
    if (!dt_bytes_append(&worker->scratch, start, strlen(start), rows->error) ||
        !dt_bytes_append(&worker->scratch, id.data, id.length, rows->error) ||
        !dt_intern_add(&worker->unlisted, (dt_str){worker->scratch.items, worker->scratch.count},
                       &index, rows->error))
        return false;
    uint64_t number = times->stops->list.count + (uint64_t)index * DT_MAX_READERS + rows->worker;
    *stop = (uint32_t)number;
    return number < DT_NONE ||
           dt_fail(rows->error, DT_ERROR_LIMIT, "passes the limit of 268 million stops");
}

static bool read_stop(dt_stop_times *times, dt_rows *rows, uint32_t *stop)
{
    dt_str id = dt_rows_get(rows, STOP_ID);
    *stop = id.length > 0 ? dt_intern_find(&times->stops->ids, id) : DT_NONE;
    return *stop != DT_NONE || add_unlisted(times, rows, stop);
}

/* Finds the spelling that follows `previous` this time. DT_NONE on failure. */
static uint32_t learn_spelling(dt_stop_times *times, dt_rows *rows, uint32_t previous, dt_str raw)
{
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    uint32_t spelling = 0;
    if (!dt_intern_add(&worker->spellings, raw, &spelling, rows->error))
        return DT_NONE;
    if (spelling == worker->spelled.count) {
        dt_str id = dt_rows_clean_field(rows, raw);
        dt_spelling meaning = {id.length > 0 ? dt_intern_find(&times->stops->ids, id) : DT_NONE,
                               spelling};
        if (!DT_PUSH(worker->spelled, meaning, rows->error))
            return DT_NONE;
    }
    if (previous != DT_NONE)
        worker->spelled.items[previous].next = spelling;
    return spelling;
}

static inline void put_visit(uint32_t *visit, uint32_t stop, uint64_t order)
{
    visit[DT_VISIT_STOP] = stop;
    visit[DT_VISIT_ORDER_HIGH] = (uint32_t)(order >> 32);
    visit[DT_VISIT_ORDER_LOW] = (uint32_t)order;
}

/* The fast path: takes the rows that go on with the current row's trip, in rising order and at
 * listed stops. Any other row is left to take_row(). */
static bool follow_trip(dt_stop_times *times, dt_rows *rows, open_piece *open)
{
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    const size_t trip_at = rows->header->position[TRIP_ID];
    const size_t stop_at = rows->header->position[STOP_ID];
    const size_t order_at = rows->header->position[SEQUENCE];
    dt_peek peek;
    if (!dt_peek_start(rows, &peek) || DT_MAX(trip_at, DT_MAX(stop_at, order_at)) >= peek.width ||
        open->trip.length == 0)
        return true;
    const dt_str trip = dt_peek_field(&peek, trip_at);
    dt_str first_stop = dt_peek_field(&peek, stop_at);
    if (!dt_peek_next(&peek) || !dt_same_id(dt_peek_field(&peek, trip_at), trip))
        return true;
    uint32_t spelling = learn_spelling(times, rows, DT_NONE, first_stop);
    if (spelling == DT_NONE ||
        !DT_RESERVE(worker->visits,
                    worker->visits.count + (size_t)DT_VISIT_ARRIVAL * rows->batch.row_count,
                    rows->error))
        return false;
    uint32_t *visit = worker->visits.items + worker->visits.count;
    uint64_t most = open->most_order;
    do {
        uint64_t order = read_plain_order(dt_peek_field(&peek, order_at));
        dt_str raw = dt_peek_field(&peek, stop_at);
        uint32_t next = worker->spelled.items[spelling].next;
        if (!dt_same_id(raw, dt_intern_get(&worker->spellings, next)) &&
            (next = learn_spelling(times, rows, spelling, raw)) == DT_NONE)
            return false;
        spelling = next;
        uint32_t stop = worker->spelled.items[spelling].stop;
        if (order == DT_NO_ORDER || order < most || stop == DT_NONE)
            break;
        put_visit(visit, stop, order);
        visit += DT_VISIT_ARRIVAL;
        most = order;
    } while (dt_peek_next(&peek) && dt_same_id(dt_peek_field(&peek, trip_at), trip));
    if (visit > worker->visits.items + worker->visits.count) {
        worker->visits.count = (size_t)(visit - worker->visits.items);
        dt_peek_stop(rows, &peek);
        open->most_order = most;
        open->arrival = arrival_of(rows);
    }
    return true;
}

static bool close_piece(dt_stop_times *times, const dt_rows *rows, const open_piece *open)
{
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    dt_piece piece = {.departure = dt_read_time(open->departure),
                      .arrival = dt_read_time(open->arrival)};
    if (times->visit_words == DT_VISIT_WORDS && piece.departure != DT_NO_TIME)
        dt_shift_visits(worker->visits.items, worker->visits.count, -piece.departure);
    bool ok =
        (!open->unsorted || dt_sort_visits(&worker->visits, times->visit_words, rows->error)) &&
        dt_add_stretch(times, rows->worker, &worker->visits, &piece.stretch, rows->error) &&
        DT_PUSH(worker->pieces, piece, rows->error) &&
        DT_PUSH(worker->piece_trips, open->trip, rows->error);
    worker->visits.count = 0;
    return ok;
}

static bool take_row(dt_stop_times *times, dt_rows *rows, open_piece *open)
{
    dt_indexes *visits = &times->workers[rows->worker].visits;
    uint32_t stop = 0;
    if (!DT_RESERVE(*visits, visits->count + DT_VISIT_WORDS, rows->error) ||
        !read_stop(times, rows, &stop))
        return false;
    uint64_t order = read_order(dt_rows_get(rows, SEQUENCE));
    if (order < open->least_order) {
        open->least_order = order;
        open->departure = departure_of(rows);
    }
    open->unsorted |= order < open->most_order;
    if (order >= open->most_order) {
        open->most_order = order;
        open->arrival = arrival_of(rows);
    }
    uint32_t *visit = visits->items + visits->count;
    visits->count += times->visit_words;
    put_visit(visit, stop, order);
    if (times->visit_words < DT_VISIT_WORDS)
        return follow_trip(times, rows, open);
    visit[DT_VISIT_ARRIVAL] = (uint32_t)dt_read_time(arrival_of(rows));
    visit[DT_VISIT_DEPARTURE] = (uint32_t)dt_read_time(departure_of(rows));
    return true;
}

static bool collect_pieces(dt_stop_times *times, dt_rows *rows)
{
    const dt_indexes *visits = &times->workers[rows->worker].visits;
    open_piece open = {0};
    while (dt_rows_next(rows)) {
        dt_str trip = dt_rows_get(rows, TRIP_ID);
        if (visits->count == 0 || !dt_same_id(trip, open.trip)) {
            if (visits->count > 0 && !close_piece(times, rows, &open))
                return false;
            open = (open_piece){.trip = trip, .least_order = DT_NO_ORDER, .departure = {"", 0}};
        }
        if (!take_row(times, rows, &open))
            return false;
    }
    return visits->count == 0 || close_piece(times, rows, &open);
}

static bool find_trips(dt_stop_times *times, dt_rows *rows)
{
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    size_t count = worker->pieces.count;
    if (!DT_RESERVE(worker->found, count, rows->error))
        return false;
    dt_intern_find_all(&times->trips->ids, worker->piece_trips.items, count, worker->found.items);
    worker->pieces.count = 0;
    for (size_t i = 0; i < count; i++) {
        dt_piece piece = worker->pieces.items[i];
        piece.link = worker->found.items[i];
        uint32_t words = 0;
        if (piece.link != DT_NONE)
            worker->pieces.items[worker->pieces.count++] = piece;
        else
            dt_stretch_words(times, piece.stretch, &words);
        for (; words > 0; words -= times->visit_words)
            dt_warn(rows->warnings, &unknown_trip, rows->table, worker->piece_trips.items[i]);
    }
    return true;
}

static bool hand_in_pieces(dt_stop_times *times, const dt_rows *rows)
{
    const dt_stop_times_worker *worker = &times->workers[rows->worker];
    if (worker->pieces.count == 0)
        return true;
    pthread_mutex_lock(&times->lock);
    dt_piece_range range = {rows->block, times->pieces.count, worker->pieces.count};
    bool ok =
        (range.start + range.count < DT_NONE ||
         dt_fail(rows->error, DT_ERROR_LIMIT, "passes the limit of 4 billion scattered rows")) &&
        DT_RESERVE(times->pieces, range.start + range.count, rows->error) &&
        DT_PUSH(times->ranges, range, rows->error);
    if (ok) {
        memcpy(times->pieces.items + range.start, worker->pieces.items,
               range.count * sizeof(dt_piece));
        times->pieces.count += range.count;
    }
    pthread_mutex_unlock(&times->lock);
    return ok;
}

static bool read_rows(void *state, dt_rows *rows)
{
    dt_stop_times *times = state;
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    worker->visits.count = worker->pieces.count = worker->piece_trips.count = 0;
    return collect_pieces(times, rows) && find_trips(times, rows) && hand_in_pieces(times, rows);
}

static void clear_worker(dt_stop_times_worker *worker)
{
    dt_intern_free(&worker->unlisted);
    free(worker->listed_as.items);
    dt_intern_free(&worker->spellings);
    free(worker->spelled.items);
    free(worker->visits.items);
    free(worker->scratch.items);
    free(worker->pieces.items);
    free(worker->piece_trips.items);
    free(worker->found.items);
}

static void clear(void *state)
{
    dt_stop_times *times = state;
    for (size_t i = 0; i < DT_MAX_READERS; i++)
        clear_worker(&times->workers[i]);
    for (size_t i = 0; i < DT_STRETCH_TABLES; i++)
        dt_intern_free(&times->stretches[i]);
    free(times->pieces.items);
    free(times->ranges.items);
    free(times->piece_of_trip);
    pthread_mutex_destroy(&times->lock);
    *times = (dt_stop_times){.stops = times->stops,
                             .trips = times->trips,
                             .visit_words = times->visit_words,
                             .lock = PTHREAD_MUTEX_INITIALIZER};
}

const dt_table_reader dt_stop_times_reader = {.name = "stop_times.txt",
                                              .required = true,
                                              .columns = columns,
                                              .column_count = DT_COUNT(columns),
                                              .begin = begin,
                                              .read = read_rows,
                                              .clear = clear};
