#include "output/export/files.h"
#include "output/markup.h"
#include "output/rows.h"

typedef struct {
    const char *table;
    const char *element;
    const char *const names[2]; /* the attributes that the table's first columns fill */
    size_t name_count;
} part;

static const part parts[] = {{"nodes", "node", {"id"}, 1},
                             {"arcs", "edge", {"source", "target"}, 2}};

static void put_keys(dt_sink *sink, const part *p, const dt_table *table)
{
    for (size_t column = p->name_count; column < dt_table_column_count(table); column++) {
        const char *name = dt_table_column_name(table, column);
        bool is_number = dt_table_column_type(table, column) == DT_TYPE_INTEGER;
        dt_markup(sink, "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", name,
                  p->element, name, is_number ? "long" : "string");
    }
}

static void put_data(dt_sink *sink, const dt_table *table, size_t column, dt_value value)
{
    dt_type type = dt_table_column_type(table, column);
    dt_put(sink, "<data key=\"");
    dt_put(sink, dt_table_column_name(table, column));
    dt_put(sink, "\">");
    if (type == DT_TYPE_TEXT)
        dt_markup_text(sink, (dt_str){value.text, value.length});
    else if (type == DT_TYPE_TIME)
        dt_put_time(sink, (int32_t)value.integer);
    else
        dt_put_integer(sink, value.integer);
    dt_put(sink, "</data>");
}

static void put_element(dt_sink *sink, const part *p, const dt_table *table, const dt_value *row)
{
    dt_markup(sink, "<%s", p->element);
    for (size_t column = 0; column < p->name_count; column++)
        dt_markup(sink, " %s=\"%lld\"", p->names[column], (long long)row[column].integer);
    dt_put_char(sink, '>');
    for (size_t column = p->name_count; column < dt_table_column_count(table); column++)
        if (!row[column].is_null)
            put_data(sink, table, column, row[column]);
    dt_markup(sink, "</%s>\n", p->element);
}

static bool put_elements(dt_sink *sink, const part *p, const dt_table *table,
                         const dt_options *options, dt_error *error)
{
    dt_cursor *cursor = dt_cursor_open(table, error);
    bool ok = cursor != NULL;
    for (uint64_t row = 0; ok && row < dt_table_row_count(table) && !sink->failed; row++) {
        put_element(sink, p, table, dt_cursor_next(cursor));
        ok = dt_row_progress(table, row, options, error);
    }
    dt_cursor_close(cursor);
    return ok;
}

bool dt_render_graphml(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error)
{
    (void)context;
    dt_put(sink, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                 "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    for (size_t i = 0; i < DT_COUNT(parts); i++)
        put_keys(sink, &parts[i], dt_result_table(result, parts[i].table));
    dt_put(sink, "<graph edgedefault=\"directed\">\n");
    for (size_t i = 0; i < DT_COUNT(parts); i++)
        if (!put_elements(sink, &parts[i], dt_result_table(result, parts[i].table), options, error))
            return false;
    dt_put(sink, "</graph>\n</graphml>\n");
    return true;
}
