/* stop_times.txt, read without keeping its rows.
 *
 * Neighbouring rows of one trip become a piece: its two end times, and a stretch, which is its
 * sorted visits stored once for all the pieces that have the same. Usually a trip is one piece. One
 * that is cut by a block boundary, or scattered over the file, is several, and they are joined
 * afterwards; so there is one way through however the rows lie. */
#ifndef DT_GTFS_STOP_TIMES_H
#define DT_GTFS_STOP_TIMES_H

#include "gtfs/stops.h"
#include "gtfs/trips.h"

#include <pthread.h>

/* A visit is a few 32-bit words. The times are there only when all times count. */
enum {
    DT_VISIT_STOP, /* see dt_visit_stop() */
    DT_VISIT_ORDER_HIGH,
    DT_VISIT_ORDER_LOW,
    DT_VISIT_ARRIVAL, /* after the piece's departure, if it has one; or DT_NO_TIME */
    DT_VISIT_DEPARTURE,
    DT_VISIT_WORDS
};

/* The order of a row whose stop_sequence is no number. */
#define DT_NO_ORDER UINT64_MAX

typedef struct {
    uint32_t link;    /* its trip or DT_NONE; once linked, the trip's next piece or DT_NONE */
    uint32_t stretch; /* see dt_stretch_words(); until pieces are joined, dt_append_stretch() */
    int32_t departure;
    int32_t arrival;
} dt_piece;

/* What a raw stop_id field means. The one that followed it last time usually follows it again,
 * which spares the hash. */
typedef struct {
    uint32_t stop; /* DT_NONE when it is no listed stop */
    uint32_t next; /* itself at first */
} dt_spelling;

/* A row without its trip_id and its digits, other than those of stop_id and stop_sequence. */
typedef struct {
    uint32_t visit[DT_VISIT_ARRIVAL];
    uint32_t next;  /* the form that followed it last time, never of lower order; or DT_NONE */
    uint32_t mould; /* an offset in the pool */
    uint16_t head;  /* bytes before the trip_id */
    uint16_t tail;  /* bytes after it */
    uint16_t arrival_place;
    uint16_t arrival_length;
} dt_row_form;

typedef struct {
    dt_intern moulds;
    DT_ARRAY(dt_row_form) list; /* for each of those */
    uint32_t first;             /* of the last trip */
    uint32_t debt;
    bool are_resting;
} dt_row_forms;

/* What one thread collects. Threads share nothing while they parse. */
typedef struct {
    dt_intern unlisted;            /* a dt_stop_kind as one byte, then the id */
    dt_indexes listed_as;          /* for each of `unlisted`, its index among the stops */
    dt_intern spellings;           /* of stop_id fields, raw */
    DT_ARRAY(dt_spelling) spelled; /* for each of those */
    dt_row_forms forms;
    dt_indexes visits;
    dt_bytes scratch;
    DT_ARRAY(dt_piece) pieces;
    DT_ARRAY(dt_str) piece_trips;
    dt_indexes found;
    char own_cache_lines[128];
} dt_stop_times_worker;

/* The readers' tables, then those of the threads that join pieces. */
enum {
    DT_STRETCH_TABLES = 2 * DT_MAX_READERS
};

typedef struct {
    dt_intern list;
    uint32_t last; /* that was asked for, and is likely to be again */
    char own_cache_lines[128];
} dt_stretch_table;

typedef struct {
    uint64_t block;
    size_t start;
    size_t count;
    uint32_t first_unplaced; /* in `unplaced_ids` */
    uint32_t unplaced_count;
} dt_piece_range;

typedef struct {
    dt_stops *stops;       /* read before */
    const dt_trips *trips; /* read before the end */
    uint32_t visit_words;

    pthread_mutex_t lock; /* for the next three */
    DT_ARRAY(dt_piece) pieces;
    DT_ARRAY(dt_piece_range) ranges;
    dt_intern unplaced_ids; /* of the pieces whose trip is not known when they are read */

    dt_stop_times_worker workers[DT_MAX_READERS];
    dt_stretch_table stretches[DT_STRETCH_TABLES];

    uint32_t listed_count;
    uint32_t *piece_of_trip; /* by the first trip with an id; DT_NONE if it has no rows */
} dt_stop_times;

extern const dt_table_reader dt_stop_times_reader;

/* Finds the trips of a block's pieces, as far as trips.txt is read, and stores the pieces. */
bool dt_hand_in_pieces(dt_stop_times *times, dt_rows *rows);
/* Puts the ranges in file order, and finds the remaining trips or warns. */
void dt_place_pieces(dt_stop_times *times, dt_warnings *warnings);

/* Leaves each trip one piece, and adds the places that are not in stops.txt to the stops. */
bool dt_stop_times_join(dt_stop_times *times, const dt_options *options, dt_error *error);

/* By order, ties staying as they are. */
bool dt_sort_visits(dt_indexes *visits, size_t width, dt_error *error);
/* Stores sorted visits in one of the tables. */
bool dt_add_stretch(dt_stop_times *times, unsigned table, const dt_indexes *visits,
                    uint32_t *stretch, dt_error *error);

/* A scattered table is mostly stretches of one visit, and looking each up would be half of its
 * time. So until pieces are joined, a visit with small numbers is packed into the number itself. */
#define DT_PACKED_STRETCH (UINT32_C(1) << 31)
bool dt_pack_stretch(const dt_indexes *visits, uint32_t *stretch);
bool dt_append_stretch(const dt_stop_times *times, uint32_t stretch, dt_indexes *visits,
                       dt_error *error);

static inline const uint32_t *dt_stretch_words(const dt_stop_times *times, uint32_t stretch,
                                               uint32_t *word_count)
{
    return dt_intern_words(&times->stretches[stretch % DT_STRETCH_TABLES].list,
                           stretch / DT_STRETCH_TABLES, word_count);
}

static inline uint64_t dt_visit_order(const uint32_t *visit)
{
    return (uint64_t)visit[DT_VISIT_ORDER_HIGH] << 32 | visit[DT_VISIT_ORDER_LOW];
}

/* The index among the stops. An unlisted place is numbered by the thread that met it. */
static inline uint32_t dt_visit_stop(const dt_stop_times *times, const uint32_t *visit)
{
    uint32_t stop = visit[DT_VISIT_STOP];
    if (stop < times->listed_count)
        return stop;
    stop -= times->listed_count;
    return times->workers[stop % DT_MAX_READERS].listed_as.items[stop / DT_MAX_READERS];
}

/* Moves the times of `word_count` words of visits. */
void dt_shift_visits(uint32_t *visits, size_t word_count, int32_t seconds);

#endif
