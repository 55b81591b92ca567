#include "output/text/survey.h"

#include "output/grid.h"
#include "output/survey/layout.h"

enum {
    MOST_FEEDS = 100,
    MOST_FAILURES = 20
};

/* Without these, a feed's label has room on an ordinary terminal. */
static bool is_shown(const dt_table *table, size_t column)
{
    const char *name = dt_table_column_name(table, column);
    return strcmp(name, "name") != 0 && strcmp(name, "routes") != 0 && strcmp(name, "stops") != 0;
}

static bool put_table(const dt_result *result, const dt_survey_layout *layout,
                      const dt_options *options, dt_sink *sink, dt_error *error)
{
    const dt_table *table = dt_result_table(result, layout->table);
    dt_grid_column columns[DT_SURVEY_MOST_COLUMNS];
    dt_grid grid = {.columns = columns, .indent = 2};
    for (size_t i = 0; i < layout->column_count; i++)
        if (is_shown(table, i))
            columns[grid.column_count++] = (dt_grid_column){
                layout->columns[i].title,
                dt_survey_column_is_text(&layout->columns[i]) ? DT_GRID_FLEX : DT_GRID_RIGHT};
    dt_number_text room;
    for (size_t row = 0; row < dt_table_row_count(table); row++)
        for (size_t i = 0; i < layout->column_count; i++)
            if (is_shown(table, i))
                dt_grid_str(&grid, dt_survey_cell(layout->columns[i].kind,
                                                  dt_table_row(table, row)[i], &room));
    dt_put(sink, "\n");
    dt_put_heading(sink, options, layout->title);
    dt_put_style(sink, options, DT_STYLE_DIM);
    dt_put_wrapped(sink, dt_str_of(layout->caption), 0, (size_t)options->width);
    dt_put_style(sink, options, DT_STYLE_PLAIN);
    return dt_grid_finish(&grid, options, sink, error);
}

static void put_failures(const dt_table *table, const dt_options *options, dt_sink *sink)
{
    uint64_t count = dt_table_row_count(table);
    if (count == 0)
        return;
    dt_put(sink, "\n");
    dt_put_heading(sink, options, "Not read");
    for (size_t i = 0; i < DT_MIN(count, MOST_FAILURES); i++) {
        const dt_value *row = dt_table_row(table, i);
        const char *group = row[dt_table_find_column(table, "group")].text;
        dt_put(sink, "  ");
        dt_put_safe(sink, dt_str_of(group));
        dt_put(sink, group[0] ? "/" : "");
        dt_put_safe(sink, dt_str_of(row[dt_table_find_column(table, "feed")].text));
        dt_put(sink, "\n    ");
        dt_put_wrapped(sink, dt_str_of(row[dt_table_find_column(table, "cause")].text), 4,
                       (size_t)options->width);
    }
    if (count > MOST_FAILURES)
        dt_put_format(sink, "  and %s more, in failures.csv\n",
                      dt_count_text((int64_t)(count - MOST_FAILURES)).text);
}

static void put_opening(const dt_result *result, size_t reused, dt_sink *sink)
{
    int64_t failures = dt_result_fact(result, "num_failures").integer;
    dt_value flags = dt_result_fact(result, "options");
    dt_put(sink, "Surveyed ");
    dt_put_counted(sink, dt_result_fact(result, "num_feeds").integer, "feed");
    dt_put(sink, " in ");
    dt_put_counted(sink, dt_result_fact(result, "num_groups").integer, "group");
    dt_put(sink, flags.length > 0 ? " with " : "");
    dt_put_safe(sink, dt_str_of(flags.text));
    if (reused > 0)
        dt_put_format(sink, " (%s unchanged since the last run)",
                      dt_count_text((int64_t)reused).text);
    if (failures > 0)
        dt_put_format(sink, "; %s more could not be read", dt_count_text(failures).text);
    dt_put(sink, ".\n");
}

bool dt_render_survey(const dt_result *result, const void *reused, const dt_options *options,
                      dt_sink *sink, dt_error *error)
{
    put_opening(result, *(const size_t *)reused, sink);
    if (dt_result_fact(result, "num_feeds").integer > MOST_FEEDS)
        dt_put(sink, "Each has a row in agencies.csv, which --out writes.\n");
    else if (!put_table(result, &dt_agencies_layout, options, sink, error))
        return false;
    if (!put_table(result, &dt_aggregate_layout, options, sink, error) ||
        !put_table(result, &dt_disjoint_layout, options, sink, error))
        return false;
    put_failures(dt_result_table(result, "failures"), options, sink);
    return true;
}
