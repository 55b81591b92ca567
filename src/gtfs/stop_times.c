#include "gtfs/stop_times_row.h"

#include "base/number.h"
#include "gtfs/ids.h"
#include "input/values.h"

static const dt_wanted_column columns[] = {{"trip_id", true},
                                           {"stop_sequence", true},
                                           {"stop_id", false},
                                           {"arrival_time", false},
                                           {"departure_time", false},
                                           {"location_id", false},
                                           {"location_group_id", false},
                                           {"start_pickup_drop_off_window", false},
                                           {"end_pickup_drop_off_window", false}};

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

static uint64_t read_odd_order(dt_str field)
{
    double number = 0;
    if (!dt_parse_real(field, false, &number) || fabs(number) > 9e15)
        return DT_NO_ORDER;
    return ORDER_ZERO + (uint64_t)((int64_t)number * ORDER_STEP +
                                   llround((number - trunc(number)) * ORDER_STEP));
}

static uint64_t read_order(dt_str field)
{
    /* A cleaned field that starts with a quote has it as text. */
    int64_t whole = *field.data == '"' ? -1 : read_plain_sequence(field);
    if (whole >= 0 || (field.length < 16 && dt_parse_whole(field, &whole)))
        return ORDER_ZERO + (uint64_t)whole * ORDER_STEP;
    return read_odd_order(field);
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

static bool close_piece(dt_stop_times *times, const dt_rows *rows, const open_piece *open)
{
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    dt_piece piece = {.departure = dt_read_time(open->departure),
                      .arrival = dt_read_time(open->arrival)};
    if (times->visit_words == DT_VISIT_WORDS && piece.departure != DT_NO_TIME)
        dt_shift_visits(worker->visits.items, worker->visits.count, -piece.departure);
    bool ok =
        (!open->unsorted || dt_sort_visits(&worker->visits, times->visit_words, rows->error)) &&
        (dt_pack_stretch(&worker->visits, &piece.stretch) ||
         dt_add_stretch(times, rows->worker, &worker->visits, &piece.stretch, rows->error)) &&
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
        return times->workers[rows->worker].forms.are_resting ? dt_follow_trip(times, rows, open)
                                                              : dt_recall_trip(times, rows, open);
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
            open = (open_piece){
                .trip = trip, .least_order = DT_NO_ORDER, .departure = {"", 0}, .form = DT_NONE};
        }
        if (!take_row(times, rows, &open))
            return false;
    }
    return visits->count == 0 || close_piece(times, rows, &open);
}

static bool read_rows(void *state, dt_rows *rows)
{
    dt_stop_times *times = state;
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    worker->visits.count = worker->pieces.count = worker->piece_trips.count = 0;
    bool ok = collect_pieces(times, rows) && dt_hand_in_pieces(times, rows);
    dt_review_forms(&worker->forms, rows->line);
    return ok;
}

static void forget_rows(dt_stop_times_worker *worker)
{
    dt_intern_free(&worker->spellings);
    free(worker->spelled.items);
    worker->spelled.items = NULL;
    dt_intern_free(&worker->forms.moulds);
    free(worker->forms.list.items);
    worker->forms.list.items = NULL;
}

static bool finish(void *state, dt_warnings *warnings, dt_error *error)
{
    (void)error;
    dt_stop_times *times = state;
    for (size_t i = 0; i < DT_MAX_READERS; i++)
        forget_rows(&times->workers[i]);
    dt_place_pieces(times, warnings);
    return true;
}

static void clear_worker(dt_stop_times_worker *worker)
{
    dt_intern_free(&worker->unlisted);
    free(worker->listed_as.items);
    forget_rows(worker);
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
        dt_intern_free(&times->stretches[i].list);
    free(times->pieces.items);
    free(times->ranges.items);
    dt_intern_free(&times->unplaced_ids);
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
                                              .finish = finish,
                                              .clear = clear};
