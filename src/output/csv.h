/* CSV after RFC 4180, with LF line ends. */
#ifndef DT_OUTPUT_CSV_H
#define DT_OUTPUT_CSV_H

#include "output/sink.h"

/* One cell, quoted if need be. With `guard`, text that a spreadsheet would run gets a leading
 * apostrophe. */
void dt_put_csv_text(dt_sink *sink, dt_str text, bool guard);
bool dt_put_csv_table(dt_sink *sink, const dt_table *table, const dt_options *options,
                      dt_error *error);
/* The same as a dt_render_fn, whose context is the table. */
bool dt_render_csv(const dt_result *result, const void *table, const dt_options *options,
                   dt_sink *sink, dt_error *error);

#endif
