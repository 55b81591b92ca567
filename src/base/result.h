/* Assembles what an analysis returns: tables, headline values, warnings, and the functions that
 * show it. Column lists and the names of commands, tables and facts are not copied, so they must
 * be static. */
#ifndef DT_BASE_RESULT_H
#define DT_BASE_RESULT_H

#include "base/options.h"
#include "base/table.h"
#include "base/warnings.h"

/* A buffered writer; see output/sink.h. */
typedef struct dt_sink dt_sink;

/* Writes a view or a file. A failed write is remembered by the sink and need not be checked. */
typedef bool (*dt_render_fn)(const dt_result *result, const void *context,
                             const dt_options *options, dt_sink *sink, dt_error *error);

dt_result *dt_result_new(const char *command, dt_error *error);
/* Another owner, to be released with dt_result_free(). */
dt_result *dt_result_retain(const dt_result *result);

/* Ties `object` to the result's life. On failure it is released at once. */
bool dt_result_keep(dt_result *result, void *object, void (*release)(void *), dt_error *error);
/* Zeroed memory that is freed with the result. */
void *dt_result_allocate(dt_result *result, size_t count, size_t size, dt_error *error);

dt_table *dt_result_add_table(dt_result *result, const char *name, const dt_column *columns,
                              size_t column_count, dt_error *error);
bool dt_result_add_stream(dt_result *result, const char *name, const dt_column *columns,
                          size_t column_count, dt_row_source source, dt_error *error);
/* Appends a column to the overview's one row. Text is copied. A name's first value stands. */
bool dt_result_add_fact(dt_result *result, const char *name, dt_type type, dt_value value,
                        dt_error *error);
typedef struct {
    const char *name;
    dt_type type;
    dt_value value;
} dt_fact;
bool dt_result_add_facts(dt_result *result, const dt_fact *facts, size_t count, dt_error *error);
/* The fact of that name, or a null value. */
dt_value dt_result_fact(const dt_result *result, const char *name);

/* Warnings that the result already has, word for word, are not repeated. */
bool dt_result_add_warnings(dt_result *result, const char *feed_name, const dt_warnings *warnings,
                            dt_error *error);
/* Adds a row as dt_result_warnings() gives it. */
bool dt_result_add_warning_row(dt_result *result, const dt_value *row, dt_error *error);
/* Names a file or folder that was read, so that saving never overwrites it. Copies `path`. */
bool dt_result_add_input(dt_result *result, const char *path, dt_error *error);
void dt_result_set_findings(dt_result *result, bool has_findings);

/* Sets the view for DT_FORMAT_TEXT or DT_FORMAT_HTML. */
void dt_result_set_view(dt_result *result, dt_format format, dt_render_fn render,
                        const void *context);
/* Adds a file, such as "index.html", that is saved beside the tables. Copies `name`. */
bool dt_result_add_file(dt_result *result, const char *name, dt_render_fn render,
                        const void *context, dt_error *error);
/* Makes the path given to dt_result_save() one file: the table or added file of this name. */
void dt_result_save_only(dt_result *result, const char *name);

#endif
