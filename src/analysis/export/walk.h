/* A pass over one of the source's tables. An export makes two: to choose rows, and to write them.
 */
#ifndef DT_ANALYSIS_EXPORT_WALK_H
#define DT_ANALYSIS_EXPORT_WALK_H

#include "analysis/export/copies.h"
#include "analysis/export/schema.h"

/* Reads the table with the rule's columns as the wanted ones. `reader` gives the name and the
 * callbacks. `warnings` may be NULL. */
bool dt_read_by_rule(const dt_feed *feed, const dt_table_rule *rule, dt_table_reader reader,
                     void *state, const dt_options *options, dt_warnings *warnings,
                     dt_error *error);

/* What the rule's column holds in this row. */
static inline dt_id_kind dt_column_kind(const dt_table_rule *rule, unsigned column,
                                        const dt_rows *rows)
{
    const dt_column_rule *own = &rule->columns[column];
    return own->role == DT_ROLE_RECORD ? dt_record_kind(dt_rows_get(rows, 0)) : own->kind;
}

/* The trips that a row names; DT_NONE throughout where it names fewer than two. */
typedef struct {
    uint32_t trips[2];   /* the first row of trips.txt with the id; DT_NONE if there is none */
    uint32_t lists[2];   /* in dt_trip_copies; the empty list for a trip that is not exported */
    uint32_t columns[2]; /* of the rule */
} dt_named_trips;

typedef struct {
    const dt_feed *feed;
    const dt_trip_copies *copies;
    const dt_table_rule *rule;
    uint32_t last_trip; /* most rows name the same trip as the row before */
    uint32_t next_row;  /* in trips.txt */
} dt_trip_finder;

/* Call it for every row, in order. */
dt_named_trips dt_find_named_trips(dt_trip_finder *finder, const dt_rows *rows);

#endif
