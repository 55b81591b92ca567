/* frequencies.txt */
#ifndef DT_GTFS_FREQUENCIES_H
#define DT_GTFS_FREQUENCIES_H

#include "gtfs/trips.h"

typedef struct {
    int32_t start;
    int32_t headway;
    uint32_t run_count;
    uint32_t next; /* the same trip's next row, or DT_NONE */
} dt_frequency;

typedef struct {
    const dt_trips *trips; /* read before */
    DT_ARRAY(dt_frequency) list;
    uint32_t *first_of_trip; /* NULL without any usable row */
} dt_frequencies;

extern const dt_table_reader dt_frequencies_reader;

/* A trip's first usable row, or DT_NONE. */
static inline uint32_t dt_first_frequency(const dt_frequencies *frequencies, uint32_t trip)
{
    return frequencies->first_of_trip
               ? frequencies->first_of_trip[frequencies->trips->first_with_id[trip]]
               : DT_NONE;
}

#endif
