/* Ridership as plain CSV: a date and a count in each row, and perhaps an hour and a route. */
#include "analysis/demand/columns.h"
#include "analysis/demand/counts.h"
#include "base/limits.h"

static const dt_warning_kind zoned_time = {"zoned_time", "row",
                                           "with a time in UTC, taken for local time"};

typedef struct {
    dt_ridership *ridership;
    uint32_t positions[DT_RIDERSHIP_COLUMNS];
    bool is_id[DT_MAX_COLUMNS];
    bool has_role[DT_MAX_COLUMNS];
    bool has_clock_times; /* some date is followed by a time other than midnight */
} plain_reader;

static bool says_total(dt_str text)
{
    static const char *const words[] = {"total",      "totals",    "grand total", "all",
                                        "all routes", "all lines", "all day",     "system"};
    for (size_t i = 0; i < DT_COUNT(words); i++)
        if (dt_str_is_any_case(text, words[i]))
            return true;
    return false;
}

static bool is_amount(dt_str text)
{
    dt_amount_clues unused = {0};
    dt_amount amount;
    text.length -= dt_str_ends_any_case(text, "%");
    return dt_read_amount(dt_str_after(text, dt_str_starts_any_case(text, "-")), &unused, &amount);
}

/* Text in other columns, such as a station or a fare type, tells apart rows that add up. Other
 * amounts do not: two rows that differ only in those are one count, given twice. */
static void add_labels(const plain_reader *r, const dt_rows *rows, dt_count *count)
{
    for (uint32_t position = 0; position < rows->header->column_count; position++) {
        dt_str text = dt_rows_field(rows, position);
        if (r->has_role[position] || (!r->is_id[position] && is_amount(text)))
            continue;
        dt_add_detail(count, text);
        if (says_total(text))
            count->level |= UINT32_C(1)
                            << (DT_FIRST_SUBTOTAL_BIT + position % (32 - DT_FIRST_SUBTOTAL_BIT));
    }
}

static bool take_interval(plain_reader *r, dt_rows *rows, int32_t time, dt_count *count)
{
    if (r->positions[DT_HOUR_COLUMN] == DT_NONE) {
        if (time != DT_NO_TIME)
            count->interval = (dt_interval){time, time + 1};
        if (time > 0 && dt_str_ends_any_case(dt_rows_get(rows, DT_DATE_COLUMN), "Z"))
            dt_rows_warn(rows, &zoned_time);
        r->has_clock_times |= time > 0;
        return true;
    }
    dt_str hour = dt_rows_get(rows, DT_HOUR_COLUMN);
    return hour.length == 0 || says_total(hour) || dt_read_interval(hour, &count->interval) ||
           dt_rows_reject(rows, DT_HOUR_COLUMN, "is not an hour such as 7, 07:00 or 07:00-08:00");
}

static bool read_row(plain_reader *r, dt_rows *rows)
{
    dt_count count;
    int32_t time = DT_NO_TIME;
    bool is_usable = false;
    if (!dt_start_count(r->ridership, rows, (unsigned[]){DT_DATE_COLUMN, DT_COUNT_COLUMN}, &count,
                        &time, &is_usable))
        return false;
    if (!is_usable)
        return true;
    dt_str route = dt_rows_get(rows, DT_ROUTE_COLUMN);
    route.length = says_total(route) ? 0 : route.length;
    add_labels(r, rows, &count);
    return take_interval(r, rows, time, &count) &&
           dt_add_count(r->ridership, count, route, rows->error);
}

static bool read_rows(void *state, dt_rows *rows)
{
    while (dt_rows_next(rows))
        if (!read_row(state, rows))
            return false;
    return true;
}

static bool begin(void *state, const dt_header *header, dt_error *error)
{
    plain_reader *r = state;
    for (uint32_t position = 0; position < header->column_count; position++)
        r->is_id[position] = dt_is_id_column(dt_intern_get(&header->names, position));
    for (size_t role = 0; role < DT_RIDERSHIP_COLUMNS; role++)
        if (header->position[role] != DT_NONE)
            r->has_role[header->position[role]] = true;
    return dt_begin_counts(r->ridership, header, error);
}

/* Databases write a plain date as its midnight. */
static void drop_midnights(dt_ridership *ridership)
{
    for (size_t i = 0; i < ridership->counts.count; i++) {
        ridership->counts.items[i].interval = DT_WHOLE_DAY;
        ridership->counts.items[i].level &= ~(uint32_t)DT_BY_TIME;
    }
}

bool dt_read_plain_counts(dt_ridership *ridership, const dt_source *source, const dt_intern *names,
                          const dt_options *options, dt_error *error)
{
    plain_reader r = {.ridership = ridership};
    if (!dt_choose_ridership_columns(names, options, r.positions, error)) {
        dt_error_prefix(error, "%s: ", ridership->table);
        return false;
    }
    dt_wanted_column columns[DT_RIDERSHIP_COLUMNS];
    for (size_t role = 0; role < DT_RIDERSHIP_COLUMNS; role++) {
        bool is_there = r.positions[role] != DT_NONE;
        /* No header can hold a line break, so this name is never found. */
        columns[role].name = is_there ? dt_intern_get(names, r.positions[role]).data : "\n";
        columns[role].required = is_there;
    }
    dt_table_reader reader = {ridership->table,  true,           columns,
                              DT_COUNT(columns), .begin = begin, .read = read_rows};
    ridership->count_column = dt_copy_text(columns[DT_COUNT_COLUMN].name, error);
    if (!ridership->count_column ||
        !dt_read_table(source, &reader, &r, options, &ridership->warnings, error))
        return false;
    if (r.positions[DT_HOUR_COLUMN] == DT_NONE && !r.has_clock_times)
        drop_midnights(ridership);
    return true;
}
