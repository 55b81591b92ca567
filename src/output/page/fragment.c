#include "output/page/fragment.h"

#include "output/page/page.h"

enum {
    FRAGMENT_ROWS = 10
};

static bool write_folded(dt_sink *sink, const dt_table *table, bool is_open, dt_error *error)
{
    dt_markup(sink, "<details%s><summary><b>%s</b>: ", is_open ? " open" : "",
              dt_table_name(table));
    dt_put_counted(sink, (int64_t)dt_table_row_count(table), "row");
    dt_markup(sink, "</summary>\n");
    bool ok = dt_write_plain_table(sink, table, FRAGMENT_ROWS, error);
    dt_markup(sink, "</details>\n");
    return ok;
}

bool dt_render_tables_fragment(const dt_result *result, const void *context,
                               const dt_options *options, dt_sink *sink, dt_error *error)
{
    (void)context;
    (void)options;
    const dt_table *overview = dt_result_overview(result);
    const dt_table *warnings = dt_result_warnings(result);
    dt_markup(sink, "<div class=\"daytype-result\" style=\"overflow-x:auto\">\n");
    bool ok =
        dt_table_column_count(overview) == 0 || dt_write_plain_table(sink, overview, 1, error);
    for (size_t i = 0; ok && dt_result_table_at(result, i); i++)
        ok = write_folded(sink, dt_result_table_at(result, i), i == 0, error);
    ok = ok && (dt_table_row_count(warnings) == 0 || write_folded(sink, warnings, false, error));
    dt_markup(sink, "</div>\n");
    return ok;
}
