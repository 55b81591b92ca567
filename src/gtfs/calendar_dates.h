/* calendar_dates.txt. A national feed has millions of rows but only hundreds of distinct dates, so
 * each date is parsed once and a row takes four bytes. */
#ifndef DT_GTFS_CALENDAR_DATES_H
#define DT_GTFS_CALENDAR_DATES_H

#include "input/reader.h"
#include "input/values.h"

/* Neighbouring rows of one service. */
typedef struct {
    uint32_t service; /* in `service_ids` */
    uint32_t count;
} dt_exception_run;

enum {
    DT_RECENT_DATE_BITS = 12
};

typedef struct {
    dt_intern service_ids;
    DT_ARRAY(dt_exception_run) runs;
    dt_indexes rows; /* twice the index in `dates`, plus 1 for a removal */
    dt_intern dates; /* each one dt_written_date */
    dt_date_clues clues;
    struct {
        uint64_t text; /* of eight bytes; 0 in a free entry */
        uint32_t date;
    } recent[1 << DT_RECENT_DATE_BITS];
} dt_exceptions;

extern const dt_table_reader dt_calendar_dates_reader;

static inline dt_written_date dt_exception_date(const dt_exceptions *exceptions, uint32_t date)
{
    dt_written_date written = 0;
    memcpy(&written, dt_intern_get(&exceptions->dates, date).data, sizeof written);
    return written;
}

#endif
