/* The fastest path of stop_times.txt. The trips of one pattern are the same text but for their id
 * and the digits of their times. So each row is remembered as a form, with the form that came after
 * it, and a later trip is checked against that chain without being scanned at all. */

#include "gtfs/stop_times_row.h"
#include "input/mould.h"

enum {
    LONGEST_ROW = 1024,
    MOST_MOULD_BYTES = 8 << 20,
    ROWS_AT_ONCE = 512
};

/* Looking a form up costs about what one recalled row saves. Where rows do not repeat, or only far
 * apart, the debt grows and forms rest while other rows slowly pay it off. */
enum {
    LOOKUP_COST = 32,
    MOST_DEBT = LOOKUP_COST << 14
};

/* A row in three parts, whose mould is that of the tail and then that of the head. */
typedef struct {
    dt_str head;
    dt_str trip; /* raw */
    dt_str tail; /* with the line end */
} row_parts;

static row_parts parts_of(const dt_rows *rows)
{
    dt_str row = dt_rows_raw(rows);
    dt_str trip = dt_rows_raw_field(rows, rows->header->position[TRIP_ID]);
    size_t head = (size_t)(trip.data - row.data);
    return (row_parts){{row.data, head}, trip, dt_str_after(row, head + trip.length)};
}

static inline dt_lanes fit_form(const char *moulds, const dt_row_form *form, const char *row,
                                size_t trip_length)
{
    const char *mould = moulds + form->mould;
    dt_lanes fit = dt_fit_mould((dt_str){row + form->head + trip_length, form->tail}, mould);
    if (__builtin_expect(form->head > 0, 0))
        fit &= dt_fit_mould((dt_str){row, form->head}, mould + dt_mould_size(form->tail));
    return fit;
}

/* Where a field lies when the trip_id is taken out of its row. */
static size_t place_of(row_parts row, dt_str field)
{
    size_t place = (size_t)(field.data - row.head.data);
    return field.data < row.trip.data ? place : place - row.trip.length;
}

static void keep_digits(row_parts row, dt_str field, char *mould)
{
    if (field.data < row.trip.data)
        mould += dt_mould_size(row.tail.length) + (size_t)(field.data - row.head.data);
    else
        mould += field.data - row.tail.data;
    memcpy(mould, field.data, field.length);
}

static bool add_form(dt_row_forms *forms, const dt_rows *rows, row_parts row, const uint32_t *visit)
{
    dt_str arrival = arrival_of(rows);
    dt_str mould = dt_intern_get(&forms->moulds, (uint32_t)forms->list.count);
    dt_row_form form = {.next = DT_NONE,
                        .mould = (uint32_t)(mould.data - forms->moulds.pool.items),
                        .head = (uint16_t)row.head.length,
                        .tail = (uint16_t)row.tail.length,
                        .arrival_place = arrival.length ? (uint16_t)place_of(row, arrival) : 0,
                        .arrival_length = (uint16_t)arrival.length};
    memcpy(form.visit, visit, sizeof form.visit);
    return DT_PUSH(forms->list, form, rows->error);
}

static bool look_up(dt_row_forms *forms, const dt_rows *rows, row_parts row, const uint32_t *visit,
                    uint32_t *index)
{
    char mould[LONGEST_ROW + 2 * DT_MOULD_STEP];
    size_t tail_size = dt_mould_size(row.tail.length);
    dt_make_mould(row.tail, mould);
    dt_make_mould(row.head, mould + tail_size);
    keep_digits(row, dt_rows_raw_field(rows, rows->header->position[STOP_ID]), mould);
    keep_digits(row, dt_rows_raw_field(rows, rows->header->position[SEQUENCE]), mould);
    forms->debt += LOOKUP_COST;
    return dt_intern_add(&forms->moulds,
                         (dt_str){mould, tail_size + dt_mould_size(row.head.length)}, index,
                         rows->error) &&
           (*index < forms->list.count || add_form(forms, rows, row, visit));
}

/* Trips of one pattern mostly stand together, so a trip usually starts as the last one did. */
static bool starts_as_before(const dt_row_forms *forms, row_parts row)
{
    if (forms->first >= forms->list.count)
        return false;
    const dt_row_form *form = &forms->list.items[forms->first];
    return form->head == row.head.length && form->tail == row.tail.length &&
           dt_all_fit(fit_form(forms->moulds.pool.items, form, row.head.data, row.trip.length));
}

/* Takes the rows that fit the chain after `open->form`. It calls nothing, to stay in registers. */
__attribute__((noinline)) static dt_str take_chain(dt_stop_times_worker *worker, dt_str rest,
                                                   dt_str trip, open_piece *open)
{
    const dt_row_form *list = worker->forms.list.items;
    const char *moulds = worker->forms.moulds.pool.items;
    const dt_row_form *last = &list[open->form];
    uint32_t *visit = worker->visits.items + worker->visits.count;
    const uint32_t *end = visit + (size_t)DT_VISIT_ARRIVAL * ROWS_AT_ONCE;
    for (; last->next != DT_NONE && visit < end; visit += DT_VISIT_ARRIVAL) {
        const dt_row_form *form = &list[last->next];
        size_t length = form->head + trip.length + form->tail;
        if (length > rest.length || !dt_all_fit(dt_fit_exactly(rest.data + form->head, trip) &
                                                fit_form(moulds, form, rest.data, trip.length)))
            break;
        memcpy(visit, form->visit, sizeof form->visit);
        rest = dt_str_after(rest, length);
        last = form;
    }
    worker->visits.count = (size_t)(visit - worker->visits.items);
    open->form = (uint32_t)(last - list);
    return rest;
}

static bool recall_rows(dt_stop_times_worker *worker, dt_rows *rows, dt_str trip, open_piece *open)
{
    size_t before = worker->visits.count;
    if (!DT_RESERVE(worker->visits, before + (size_t)DT_VISIT_ARRIVAL * ROWS_AT_ONCE, rows->error))
        return false;
    dt_str rest = take_chain(worker, dt_rows_rest(rows), trip, open);
    uint32_t taken = (uint32_t)((worker->visits.count - before) / DT_VISIT_ARRIVAL);
    if (taken == 0)
        return true;
    dt_rows_skip(rows, rest.data, taken);
    const dt_row_form *last = &worker->forms.list.items[open->form];
    const char *without_trip = rest.data - last->tail - last->head;
    open->arrival = (dt_str){without_trip + last->arrival_place -
                                 (last->arrival_place < last->head ? trip.length : 0),
                             last->arrival_length};
    open->most_order = dt_visit_order(last->visit);
    worker->forms.debt -= DT_MIN(worker->forms.debt, taken * LOOKUP_COST);
    return true;
}

/* A guess, which spares a table with scattered trips from learning every row. */
static bool trip_goes_on(const dt_rows *rows, row_parts row)
{
    dt_str rest = dt_rows_rest(rows);
    return row.head.length + row.trip.length <= rest.length &&
           dt_all_fit(dt_fit_exactly(rest.data + row.head.length, row.trip));
}

static bool can_have_form(const dt_stop_times *times, const dt_rows *rows, const open_piece *open,
                          const uint32_t *visit)
{
    return dt_rows_has_raw(rows) && dt_rows_raw(rows).length <= LONGEST_ROW &&
           open->trip.length > 0 && visit[DT_VISIT_STOP] < times->stops->list.count &&
           dt_visit_order(visit) == open->most_order && open->most_order != DT_NO_ORDER;
}

bool dt_recall_trip(dt_stop_times *times, dt_rows *rows, open_piece *open)
{
    dt_stop_times_worker *worker = &times->workers[rows->worker];
    dt_row_forms *forms = &worker->forms;
    const uint32_t *visit = worker->visits.items + worker->visits.count - DT_VISIT_ARRIVAL;
    uint32_t before = open->form;
    open->form = DT_NONE;
    if (!can_have_form(times, rows, open, visit))
        return true;
    row_parts row = parts_of(rows);
    bool is_first = visit == worker->visits.items;
    if (is_first && !trip_goes_on(rows, row))
        return true;
    if (is_first && starts_as_before(forms, row))
        open->form = forms->first;
    else if (!look_up(forms, rows, row, visit, &open->form))
        return false;
    if (is_first)
        forms->first = open->form;
    if (before != DT_NONE)
        forms->list.items[before].next = open->form;
    return forms->list.items[open->form].next == DT_NONE ||
           recall_rows(worker, rows, row.trip, open);
}

void dt_review_forms(dt_row_forms *forms, uint32_t line_count)
{
    if (forms->moulds.pool.count > MOST_MOULD_BYTES) {
        dt_intern_empty(&forms->moulds);
        forms->list.count = 0;
    }
    if (forms->are_resting)
        forms->debt -= DT_MIN(forms->debt, line_count);
    forms->are_resting = forms->debt > (forms->are_resting ? 0 : MOST_DEBT);
}
