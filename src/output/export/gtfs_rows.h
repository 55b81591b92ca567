/* Writes the rows that a plan keeps of one table. */
#ifndef DT_OUTPUT_EXPORT_GTFS_ROWS_H
#define DT_OUTPUT_EXPORT_GTFS_ROWS_H

#include "analysis/export/plan.h"
#include "output/sink.h"

/* Also puts the header, except for the calendars: they have the columns of their rule. */
bool dt_put_kept_rows(dt_sink *sink, const dt_gtfs_plan *plan, const dt_planned_file *file,
                      const dt_options *options, dt_error *error);

#endif
