/* The rows of a ridership file, in one shape whatever its format. */
#ifndef DT_ANALYSIS_DEMAND_COUNTS_H
#define DT_ANALYSIS_DEMAND_COUNTS_H

#include "analysis/demand/amounts.h"
#include "analysis/demand/hours.h"
#include "analysis/weekdays.h"
#include "extract/feed.h"

/* How a row divides its date and route. Rows of one level add up; those of different levels count
 * the same passengers again. */
enum {
    DT_BY_TIME = 1 << 0,
    DT_BY_DIRECTION = 1 << 1,
    DT_BY_SERVICE = 1 << 2,
    DT_BY_STOP = 1 << 3,
    DT_BY_TRIP = 1 << 4,
    DT_BY_STOP_TIME = 1 << 5,
    DT_BY_OTHER_ROUTE = 1 << 6, /* in a file whose routes are none of the feed's */
    DT_FIRST_SUBTOTAL_BIT = 8   /* from here on: the columns of a plain file that say "Total" */
};

typedef struct {
    dt_amount boardings;
    uint64_t detail; /* a hash of what else tells the row from others of its level */
    dt_written_date date;
    dt_written_date last_date; /* the same, unless the row covers several */
    dt_interval interval;
    uint32_t agency; /* in the feed's routes.texts, or DT_NONE for all */
    uint32_t line;   /* DT_NONE for all; until lines are found, in `route_names` */
    uint32_t trip;   /* or DT_NONE */
    uint32_t level;
    uint32_t order;   /* in the file */
    uint8_t weekdays; /* those between the two dates that count, as dt_weekdays */
} dt_count;

/* What the file calls a route: one of the feed's, or all that share a name. */
typedef struct {
    uint32_t route; /* the first */
    uint32_t route_count;
} dt_line;

/* A zeroed one may be freed. */
typedef struct {
    const dt_feed *feed;
    const char *table; /* for messages: the file's name, which the caller sets, or a table in it */
    DT_ARRAY(dt_count) counts;
    dt_intern route_names;
    bool names_are_ids;
    char *count_column; /* as the file spells it */

    /* Of the table being read. */
    dt_date_clues date_clues;
    dt_amount_clues amount_clues;
    char separator;

    DT_ARRAY(dt_line) lines;
    uint32_t *route_line; /* for each of the feed's routes, or DT_NONE */
    dt_warnings warnings;
} dt_ridership;

/* Reads a CSV file, or GTFS-ride as a zip, a folder or one table. Afterwards every count has one
 * settled date, a value, and a line of the feed or none. */
bool dt_read_ridership(dt_ridership *ridership, const dt_feed *feed, const char *path,
                       const dt_options *options, dt_error *error);
void dt_ridership_free(dt_ridership *ridership);

/* ---- For the readers of each format ---- */

bool dt_read_plain_counts(dt_ridership *ridership, const dt_source *source, const dt_intern *names,
                          const dt_options *options, dt_error *error);
extern const dt_table_reader dt_ridership_reader;
extern const dt_table_reader dt_board_alight_reader;

/* A dt_table_reader's `begin`. */
bool dt_begin_counts(void *ridership, const dt_header *header, dt_error *error);
/* Starts a count for the whole day and system from a row's date and boardings. `is_usable` is false
 * for a row that lacks either. `time` is what follows the date, or DT_NO_TIME. */
bool dt_start_count(dt_ridership *ridership, dt_rows *rows, const unsigned date_and_boardings[2],
                    dt_count *count, int32_t *time, bool *is_usable);
void dt_add_detail(dt_count *count, dt_str text);
bool dt_add_count(dt_ridership *ridership, dt_count count, dt_str route_name, dt_error *error);

/* Turns route names into lines, and drops the counts of routes that the feed does not run. */
bool dt_find_lines(dt_ridership *ridership, dt_error *error);

#endif
