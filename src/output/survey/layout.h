/* How a survey's three tables are shown to a reader. The terminal, Markdown, LaTeX and the page all
 * follow it. */
#ifndef DT_OUTPUT_SURVEY_LAYOUT_H
#define DT_OUTPUT_SURVEY_LAYOUT_H

#include "output/sink.h"

typedef enum {
    DT_SHOW_TEXT,
    DT_SHOW_GROUP,
    DT_SHOW_COUNT,
    DT_SHOW_AVERAGE, /* one decimal */
    DT_SHOW_RATIO,   /* three decimals */
    DT_SHOW_PERCENT
} dt_survey_cell_kind;

typedef struct {
    const char *title;
    dt_survey_cell_kind kind;
    const char *latex; /* NULL where the title will do */
} dt_survey_column;

typedef struct {
    const char *table;
    const char *title;
    const char *caption;
    const dt_survey_column *columns; /* one for each of the table's */
    size_t column_count;
} dt_survey_layout;

enum {
    DT_SURVEY_MOST_COLUMNS = 13
};

extern const dt_survey_layout dt_agencies_layout;
extern const dt_survey_layout dt_aggregate_layout;
extern const dt_survey_layout dt_disjoint_layout;

static inline bool dt_survey_column_is_text(const dt_survey_column *column)
{
    return column->kind == DT_SHOW_TEXT || column->kind == DT_SHOW_GROUP;
}

/* Not escaped. A number is put in `room`; a missing one is a dash. */
dt_str dt_survey_cell(dt_survey_cell_kind kind, dt_value value, dt_number_text *room);

/* Takes the first character of `text`, which is not empty. Gives a space for one that is a control
 * or not UTF-8. */
dt_str dt_take_printable(dt_str *text);

/* For dt_result_add_file(), with a layout as the context. */
bool dt_render_survey_markdown(const dt_result *result, const void *layout,
                               const dt_options *options, dt_sink *sink, dt_error *error);
bool dt_render_survey_latex(const dt_result *result, const void *layout, const dt_options *options,
                            dt_sink *sink, dt_error *error);

#endif
