/* Which columns of a plain ridership file hold what. */
#ifndef DT_ANALYSIS_DEMAND_COLUMNS_H
#define DT_ANALYSIS_DEMAND_COLUMNS_H

#include "analysis/peek.h"

enum {
    DT_DATE_COLUMN,
    DT_COUNT_COLUMN,
    DT_HOUR_COLUMN,
    DT_ROUTE_COLUMN,
    DT_RIDERSHIP_COLUMNS
};

/* The names that mark a line as the header of a ridership file; returns how many. */
size_t dt_likely_ridership_columns(const dt_options *options,
                                   dt_wanted_column likely[DT_MAX_WANTED_COLUMNS]);

/* The position of a column, matched in any case and with any gaps, or DT_NONE. */
uint32_t dt_find_named_column(const dt_intern *names, const char *name);

/* Gives the position of each column, by option or by its usual names; DT_NONE for an hour or a
 * route that the file lacks. */
bool dt_choose_ridership_columns(const dt_intern *names, const dt_options *options,
                                 uint32_t positions[DT_RIDERSHIP_COLUMNS], dt_error *error);

/* Whether numbers in a column of this name are ids, not amounts. */
bool dt_is_id_column(dt_str name);

#endif
