#include "gtfs/calendar_dates.h"

#include "base/number.h"
#include "gtfs/calendar.h"
#include "gtfs/ids.h"
#include "input/mould.h"

enum {
    SERVICE_ID,
    DATE,
    EXCEPTION_TYPE
};

enum {
    LONGEST_FOLLOWED_ROW = 16 * DT_MOULD_STEP,
    ROWS_AT_ONCE = 1024
};

static const dt_wanted_column columns[] = {
    {"service_id", true}, {"date", true}, {"exception_type", true}};

static inline size_t recent_entry(uint64_t text)
{
    return (text * UINT64_C(0x9E3779B97F4A7C15)) >> (64 - DT_RECENT_DATE_BITS);
}

static bool read_date(dt_exceptions *exceptions, dt_rows *rows, uint32_t *date)
{
    dt_str field = dt_rows_get(rows, DATE);
    uint64_t text = field.length == 8 ? dt_load_word(field.data) : 0;
    size_t at = recent_entry(text);
    if (text == 0 || exceptions->recent[at].text != text) {
        dt_written_date written = 0;
        if (!dt_rows_date(rows, DATE, &exceptions->clues, &written) ||
            !dt_intern_add(&exceptions->dates, (dt_str){(const char *)&written, sizeof written},
                           &exceptions->recent[at].date, rows->error))
            return false;
        exceptions->recent[at].text = text;
    }
    *date = exceptions->recent[at].date;
    return true;
}

static bool read_removal(dt_rows *rows, uint32_t *is_removal)
{
    dt_str field = dt_rows_get(rows, EXCEPTION_TYPE);
    int64_t type = field.data[0] - '0';
    if ((field.length != 1 && !dt_parse_whole(field, &type)) || type < 1 || type > 2)
        return dt_rows_reject(rows, EXCEPTION_TYPE, "is neither 1 (added) nor 2 (removed)");
    *is_removal = (uint32_t)type - 1;
    return true;
}

/* Whether the current row is one that the fast path can go on from, and the next may follow it. */
static bool can_follow(const dt_rows *rows)
{
    uint32_t position = rows->header->position[SERVICE_ID];
    if (!dt_rows_has_raw(rows) || position >= rows->field_count)
        return false;
    dt_str row = dt_rows_raw(rows);
    dt_str service = dt_rows_raw_field(rows, position);
    return row.length <= LONGEST_FOLLOWED_ROW && row.length <= dt_rows_rest(rows).length &&
           dt_all_fit(dt_fit_exactly(service.data + row.length, service)) &&
           dt_rows_get(rows, DATE).length == 8 && dt_rows_get(rows, EXCEPTION_TYPE).length == 1;
}

/* The fast path: takes the rows that are the current one but for the digits of their type and of a
 * date that was seen before. */
static bool follow_service(dt_exceptions *exceptions, dt_rows *rows, dt_exception_run *run)
{
    if (!DT_RESERVE(exceptions->rows, exceptions->rows.count + ROWS_AT_ONCE, rows->error))
        return false;
    const dt_str row = dt_rows_raw(rows);
    const ptrdiff_t date_at = dt_rows_get(rows, DATE).data - row.data;
    const ptrdiff_t type_at = dt_rows_get(rows, EXCEPTION_TYPE).data - row.data;
    dt_str service = dt_rows_raw_field(rows, rows->header->position[SERVICE_ID]);
    char mould[LONGEST_FOLLOWED_ROW];
    dt_make_mould(row, mould);
    memcpy(mould + (service.data - row.data), service.data, service.length);

    dt_str rest = dt_rows_rest(rows);
    uint32_t *out = exceptions->rows.items + exceptions->rows.count;
    uint32_t count = 0;
    while (count < ROWS_AT_ONCE && rest.length >= row.length &&
           dt_all_fit(dt_fit_mould((dt_str){rest.data, row.length}, mould))) {
        uint64_t text = dt_load_word(rest.data + date_at);
        uint32_t is_removal = (uint32_t)(rest.data[type_at] - '1');
        size_t at = recent_entry(text);
        if (exceptions->recent[at].text != text || is_removal > 1)
            break;
        out[count++] = exceptions->recent[at].date * 2 + is_removal;
        rest = dt_str_after(rest, row.length);
    }
    if (count > 0)
        dt_rows_skip(rows, rest.data, count);
    exceptions->rows.count += count;
    run->count += count;
    return true;
}

static bool read_rows(void *state, dt_rows *rows)
{
    dt_exceptions *exceptions = state;
    dt_exception_run *run = NULL;
    dt_str service = {0};
    while (dt_rows_next(rows)) {
        dt_str id = dt_rows_get(rows, SERVICE_ID);
        if (!run || !dt_same_id(id, service)) {
            dt_exception_run next = {0};
            if (!dt_intern_add(&exceptions->service_ids, id, &next.service, rows->error) ||
                !DT_PUSH(exceptions->runs, next, rows->error))
                return false;
            run = &exceptions->runs.items[exceptions->runs.count - 1];
            service = id;
        }
        uint32_t date = 0;
        uint32_t is_removal = 0;
        if (!read_date(exceptions, rows, &date) || !read_removal(rows, &is_removal) ||
            !DT_PUSH(exceptions->rows, date * 2 + is_removal, rows->error))
            return false;
        run->count++;
        if (can_follow(rows) && !follow_service(exceptions, rows, run))
            return false;
    }
    return true;
}

static void clear(void *state)
{
    dt_exceptions *exceptions = state;
    dt_intern_free(&exceptions->service_ids);
    dt_intern_free(&exceptions->dates);
    free(exceptions->runs.items);
    free(exceptions->rows.items);
    memset(exceptions, 0, sizeof *exceptions);
}

const dt_table_reader dt_calendar_dates_reader = {.name = "calendar_dates.txt",
                                                  .columns = columns,
                                                  .column_count = DT_COUNT(columns),
                                                  .read = read_rows,
                                                  .clear = clear};
