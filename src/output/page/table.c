#include "output/page/page.h"

#include "base/number_text.h"

#include <math.h>

enum {
    MOST_TEXT_BYTES = 400
};

/* A plain table names its columns as the CSV file does, for a reader who will type them. */
typedef struct {
    const dt_table *table;
    const char *const *names;
    bool is_plain;
} view;

/* The table's index of the column shown at `place`; the column count past the last. */
static size_t column_at(const view *shown, size_t place)
{
    size_t count = dt_table_column_count(shown->table);
    if (!shown->names)
        return DT_MIN(place, count);
    return shown->names[place] ? dt_table_find_column(shown->table, shown->names[place]) : count;
}

static const char *class_of(dt_type type)
{
    return type == DT_TYPE_INTEGER || type == DT_TYPE_REAL ? "number"
           : type == DT_TYPE_TEXT                          ? "text"
                                                           : "fixed";
}

/* "num_daytypes" becomes "DayTypes", and "service_hours" "Service hours". */
static void write_title(dt_sink *sink, const char *name)
{
    if (strncmp(name, "num_", 4) == 0)
        name += 4;
    for (const char *at = name; *at; at++) {
        if (strncmp(at, "daytype", 7) == 0) {
            dt_put(sink, "DayType");
            at += 6;
        } else if (at == name && *at >= 'a' && *at <= 'z') {
            dt_put_char(sink, (char)(*at - 'a' + 'A'));
        } else {
            dt_markup(sink, "%.*s", 1, *at == '_' ? " " : at);
        }
    }
}

static void write_header(dt_sink *sink, const view *shown)
{
    dt_markup(sink, "<thead><tr>");
    for (size_t i = 0, c; (c = column_at(shown, i)) < dt_table_column_count(shown->table); i++) {
        const char *name = dt_table_column_name(shown->table, c);
        dt_markup(sink, "<th scope=\"col\" class=\"%s\" data-column=\"%s\">",
                  class_of(dt_table_column_type(shown->table, c)), name);
        if (shown->is_plain)
            dt_markup(sink, "%s", name);
        else
            write_title(sink, name);
        dt_markup(sink, "</th>");
    }
    dt_markup(sink, "</tr></thead>\n");
}

dt_number_text dt_ratio_text(double ratio)
{
    bool looks_whole = ratio > 0 && ratio < 1 && (ratio < 0.0005 || ratio >= 0.9995);
    return dt_fixed_text(ratio, looks_whole ? 5 : 3);
}

static dt_number_text amount_text(double amount)
{
    return fabs(amount) >= 1000 && fabs(amount) < 1e15 ? dt_count_text(llround(amount))
                                                       : dt_fixed_text(amount, 1);
}

dt_number_text dt_hours_text(int64_t seconds)
{
    return amount_text((double)seconds / 3600);
}

/* Decimals go by the unit, so that they line up down a column. */
static dt_number_text real_text(const char *column, double value)
{
    static const char *const amounts[] = {"_hours",    "_minutes", "_metres",
                                          "boardings", "spread",   "score"};
    if (strcmp(column, "epsilon_minutes") == 0)
        return dt_plain_text(value);
    bool is_amount = fabs(value) >= 100;
    for (size_t i = 0; i < DT_COUNT(amounts); i++)
        is_amount = is_amount || strstr(column, amounts[i]);
    return is_amount ? amount_text(value) : dt_ratio_text(value);
}

static void write_value(dt_sink *sink, const char *column, dt_type type, dt_value value)
{
    if (type == DT_TYPE_TEXT) {
        size_t length = dt_utf8_prefix((dt_str){value.text, value.length}, MOST_TEXT_BYTES);
        dt_markup(sink, "%.*s%s", (int)length, value.text, length < value.length ? "…" : "");
    } else if (type == DT_TYPE_INTEGER) {
        dt_put_count(sink, value.integer);
    } else if (type == DT_TYPE_REAL) {
        dt_put(sink, real_text(column, value.real).text);
    } else if (type == DT_TYPE_DATE) {
        dt_put_date(sink, (dt_day)value.integer);
    } else if (type == DT_TYPE_TIME) {
        dt_put_time(sink, (int32_t)value.integer);
    } else {
        dt_put(sink, value.integer ? "yes" : "no");
    }
}

static void write_row(dt_sink *sink, const view *shown, const dt_value *row)
{
    dt_markup(sink, "<tr>");
    for (size_t i = 0, c; (c = column_at(shown, i)) < dt_table_column_count(shown->table); i++) {
        dt_type type = dt_table_column_type(shown->table, c);
        dt_markup(sink, "<td class=\"%s\">", class_of(type));
        if (!row[c].is_null)
            write_value(sink, dt_table_column_name(shown->table, c), type, row[c]);
        dt_markup(sink, "</td>");
    }
    dt_markup(sink, "</tr>\n");
}

void dt_page_left_out(dt_sink *sink, uint64_t most, uint64_t total, const char *table_name)
{
    if (total <= most)
        return;
    dt_markup(sink, "<p class=\"note left-out\">The first %s of %s rows",
              dt_count_text((int64_t)most).text, dt_count_text((int64_t)total).text);
    if (table_name)
        dt_markup(sink, "; %s.csv has them all", table_name);
    dt_markup(sink, ".</p>\n");
}

static bool write_table(dt_sink *sink, const view *shown, size_t max_rows, dt_error *error)
{
    dt_cursor *cursor = dt_cursor_open(shown->table, error);
    if (!cursor)
        return false;
    const char *name = dt_table_name(shown->table);
    uint64_t rows = dt_table_row_count(shown->table);
    dt_markup(sink, "<div class=\"scroll\"><table data-table=\"%s\">\n", name);
    write_header(sink, shown);
    dt_markup(sink, "<tbody>\n");
    for (uint64_t i = 0; i < rows && i < max_rows; i++)
        write_row(sink, shown, dt_cursor_next(cursor));
    dt_cursor_close(cursor);
    dt_markup(sink, "</tbody></table></div>\n");
    dt_page_left_out(sink, max_rows, rows, shown->is_plain ? NULL : name);
    return true;
}

bool dt_page_table(dt_sink *sink, const dt_table *table, const char *const *columns,
                   size_t max_rows, dt_error *error)
{
    for (size_t i = 0; columns && columns[i]; i++)
        if (dt_table_find_column(table, columns[i]) == dt_table_column_count(table))
            return dt_fail(error, DT_ERROR_USAGE, "%s has no column %s", dt_table_name(table),
                           columns[i]);
    return write_table(sink, &(view){table, columns, false}, max_rows, error);
}

bool dt_write_plain_table(dt_sink *sink, const dt_table *table, size_t max_rows, dt_error *error)
{
    return write_table(sink, &(view){table, NULL, true}, max_rows, error);
}
