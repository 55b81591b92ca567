/* The fields of a row of stop_times.txt, for its reader and that reader's fast paths. */
#ifndef DT_GTFS_STOP_TIMES_ROW_H
#define DT_GTFS_STOP_TIMES_ROW_H

#include "gtfs/stop_times.h"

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

/* The piece that is being collected. Its end times are parsed only when it closes. */
typedef struct {
    dt_str trip;
    uint64_t least_order;
    uint64_t most_order;
    dt_str departure;
    dt_str arrival;
    uint32_t form; /* of its last row, or DT_NONE */
    bool unsorted;
} open_piece;

/* What does not start with a digit, such as NULL or a dash, stands for no time. */
static inline bool has_time(dt_str field)
{
    return field.length > 0 && *field.data >= '0' && *field.data <= '9';
}

static inline dt_str other_time(const dt_rows *rows, unsigned second, unsigned window)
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
#define ORDER_STEP 1000

/* One to three digits, which may be quoted or end a CRLF line; -1 for anything else. */
static inline int32_t read_plain_sequence(dt_str field)
{
    if (__builtin_expect((unsigned char)(field.data + field.length)[-1] < '0', 0)) {
        field.length -= field.length > 0 && field.data[field.length - 1] == '\r';
        if (field.length > 2 && field.data[0] == '"')
            field = (dt_str){field.data + 1, field.length - 2};
    }
    if (field.length - 1 > 2)
        return -1;
    /* No branch on the length, which changes in every trip. */
    const unsigned char *text = (const unsigned char *)field.data;
    uint32_t bytes =
        text[0] | (uint32_t)text[1] << 8 | (uint32_t)text[2] << 16 | (uint32_t)text[3] << 24;
    uint32_t digits = (bytes ^ 0x30303030U) << (32 - 8 * field.length);
    if ((digits | (digits + 0x06060606U)) & 0xF0F0F0F0U)
        return -1;
    /* The product has the second digit plus ten times the first in its third byte. */
    return (int32_t)((digits * 0x0A01U >> 16 & 255) * 10 + (digits >> 24));
}

static inline void put_visit(uint32_t *visit, uint32_t stop, uint64_t order)
{
    visit[DT_VISIT_STOP] = stop;
    visit[DT_VISIT_ORDER_HIGH] = (uint32_t)(order >> 32);
    visit[DT_VISIT_ORDER_LOW] = (uint32_t)order;
}

/* Both take rows that go on with the current row's trip, in rising order and at listed stops. The
 * second serves while the forms of the first are resting. */
bool dt_recall_trip(dt_stop_times *times, dt_rows *rows, open_piece *open);
bool dt_follow_trip(dt_stop_times *times, dt_rows *rows, open_piece *open);

/* After each block: bounds the memory of the forms, and decides whether they rest. */
void dt_review_forms(dt_row_forms *forms, uint32_t line_count);

#endif
