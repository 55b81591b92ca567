/* JSON that is also safe inside an HTML script element and on a terminal: '<' and control
 * characters are written as \u escapes. */
#ifndef DT_OUTPUT_JSON_H
#define DT_OUTPUT_JSON_H

#include "output/sink.h"

/* With its quotes. A byte that is not UTF-8 becomes U+FFFD. */
void dt_put_json_string(dt_sink *sink, dt_str text);
/* The shortest text that reads back, or null if the value is not finite. */
void dt_put_json_real(dt_sink *sink, double value);
/* Dates and times are strings, as in CSV. */
void dt_put_json_value(dt_sink *sink, dt_type type, dt_value value);
/* An object with a member for each column. */
void dt_put_json_row(dt_sink *sink, const dt_table *table, const dt_value *row);
/* An array of such objects, one to a line. */
bool dt_put_json_table(dt_sink *sink, const dt_table *table, const dt_options *options,
                       dt_error *error);
/* What --json prints. */
bool dt_put_json_result(dt_sink *sink, const dt_result *result, const dt_options *options,
                        dt_error *error);

#endif
