/* Writes names and values in the standard's spelling, however the source had them. A value that
 * cannot be read stays as it is. */
#ifndef DT_OUTPUT_EXPORT_GTFS_VALUES_H
#define DT_OUTPUT_EXPORT_GTFS_VALUES_H

#include "input/values.h"
#include "output/sink.h"

typedef enum {
    DT_SPELL_TEXT,
    DT_SPELL_WHOLE,
    DT_SPELL_REAL,
    DT_SPELL_DEGREES,
    DT_SPELL_TIME,
    DT_SPELL_DATE
} dt_spelling;

/* What a table's values depend on. */
typedef struct {
    bool decimal_comma;
    bool knows_date_order;
    bool day_first;
} dt_dialect;

/* Replaces `out` by the name in lower case, with '_' for a space or a hyphen. */
bool dt_standard_column_name(dt_str name, dt_bytes *out, dt_error *error);
/* For a standard name. Dates are told by the table's rule instead. */
dt_spelling dt_column_spelling(dt_str name);

void dt_put_gtfs_value(dt_sink *sink, dt_str value, dt_spelling spelling, dt_dialect dialect);
/* YYYYMMDD */
void dt_put_gtfs_date(dt_sink *sink, dt_day day);
/* Some underscores, "DT" and the number. */
void dt_put_daytype_tag(dt_sink *sink, unsigned underscores, uint32_t daytype);

#endif
