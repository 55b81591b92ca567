#include "gtfs/calendar.h"

#include "base/number.h"

enum {
    SERVICE_ID = 7,
    START_DATE,
    END_DATE
};

static const dt_wanted_column columns[] = {
    {"monday", true},     {"tuesday", true},  {"wednesday", true}, {"thursday", true},
    {"friday", true},     {"saturday", true}, {"sunday", true},    {"service_id", true},
    {"start_date", true}, {"end_date", true}};

static const dt_warning_kind repeated_service = {"repeated_service", "row",
                                                 "with a service_id used before; all count"};
static const dt_warning_kind blank_weekday = {"blank_weekday", "row",
                                              "with an empty weekday, read as 0"};

bool dt_rows_date(dt_rows *rows, unsigned wanted, dt_date_clues *clues, dt_written_date *date)
{
    return dt_read_date(dt_rows_get(rows, wanted), clues, date) ||
           dt_rows_reject(rows, wanted, "is not a date; write it as YYYYMMDD");
}

static bool read_weekdays(dt_rows *rows, uint32_t *weekdays)
{
    bool has_blank = false;
    for (unsigned weekday = 0; weekday < 7; weekday++) {
        dt_str text = dt_rows_get(rows, weekday);
        int64_t runs = 0;
        if (text.length == 0)
            has_blank = true;
        else if (!dt_parse_whole(text, &runs))
            runs = dt_str_is_any_case(text, "false") ? 0 : 2 - dt_str_is_any_case(text, "true");
        if (runs != 0 && runs != 1)
            return dt_rows_reject(rows, weekday, "is neither 0 nor 1");
        *weekdays |= (uint32_t)runs << weekday;
    }
    if (has_blank)
        dt_rows_warn(rows, &blank_weekday);
    return true;
}

static bool read_rows(void *state, dt_rows *rows)
{
    dt_calendar_rows *calendar = state;
    while (dt_rows_next(rows)) {
        dt_calendar_row row = {0};
        dt_str id = dt_rows_get(rows, SERVICE_ID);
        uint32_t known = dt_intern_count(&calendar->service_ids);
        if (!read_weekdays(rows, &row.weekdays) ||
            !dt_rows_date(rows, START_DATE, &calendar->clues, &row.start) ||
            !dt_rows_date(rows, END_DATE, &calendar->clues, &row.end) ||
            !dt_intern_add(&calendar->service_ids, id, &row.service, rows->error) ||
            !DT_PUSH(calendar->list, row, rows->error))
            return false;
        if (row.service < known)
            dt_warn(rows->warnings, &repeated_service, rows->table, id);
    }
    return true;
}

static void clear(void *state)
{
    dt_calendar_rows *calendar = state;
    dt_intern_free(&calendar->service_ids);
    free(calendar->list.items);
    *calendar = (dt_calendar_rows){0};
}

const dt_table_reader dt_calendar_reader = {.name = "calendar.txt",
                                            .columns = columns,
                                            .column_count = DT_COUNT(columns),
                                            .read = read_rows,
                                            .clear = clear};
