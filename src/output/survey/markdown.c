/* A survey's tables in Markdown. */
#include "output/survey/layout.h"

static void put_cell(dt_sink *sink, const dt_survey_column *column, dt_value value)
{
    dt_number_text room;
    for (dt_str text = dt_survey_cell(column->kind, value, &room); text.length > 0;) {
        dt_str character = dt_take_printable(&text);
        char c = character.data[0];
        if (c == '<' || c == '&') {
            dt_put(sink, c == '<' ? "&lt;" : "&amp;");
        } else {
            dt_put(sink, strchr("\\`*_[]|~$", c) ? "\\" : "");
            dt_put_str(sink, character);
        }
    }
}

bool dt_render_survey_markdown(const dt_result *result, const void *layout,
                               const dt_options *options, dt_sink *sink, dt_error *error)
{
    (void)options;
    (void)error;
    const dt_survey_layout *shown = layout;
    const dt_table *table = dt_result_table(result, shown->table);
    dt_put_format(sink, "%s\n\n", shown->caption);
    for (size_t i = 0; i < shown->column_count; i++)
        dt_put_format(sink, "| %s ", shown->columns[i].title);
    dt_put(sink, "|\n");
    for (size_t i = 0; i < shown->column_count; i++)
        dt_put(sink, dt_survey_column_is_text(&shown->columns[i]) ? "|:--" : "|--:");
    dt_put(sink, "|\n");
    for (size_t row = 0; row < dt_table_row_count(table); row++) {
        for (size_t i = 0; i < shown->column_count; i++) {
            dt_put(sink, i == 0 ? "| " : " | ");
            put_cell(sink, &shown->columns[i], dt_table_row(table, row)[i]);
        }
        dt_put(sink, " |\n");
    }
    return true;
}
