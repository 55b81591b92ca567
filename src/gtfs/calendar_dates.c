#include "gtfs/calendar_dates.h"

#include "base/number.h"
#include "gtfs/calendar.h"
#include "gtfs/ids.h"

enum {
    SERVICE_ID,
    DATE,
    EXCEPTION_TYPE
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

/* The start of a raw field's value, if that has `length` bytes and no padding; else NULL. */
static inline const char *value_of(dt_str raw, size_t length)
{
    if (raw.length == length)
        return raw.data;
    raw.length -= raw.length > 0 && raw.data[raw.length - 1] == '\r';
    size_t quotes = raw.data[0] == '"';
    return raw.length == length + 2 * quotes ? raw.data + quotes : NULL;
}

/* The fast path: takes the rows that go on with the current row's service, on dates seen before. */
static bool follow_service(dt_exceptions *exceptions, dt_rows *rows, dt_exception_run *run)
{
    const size_t service_at = rows->header->position[SERVICE_ID];
    const size_t date_at = rows->header->position[DATE];
    const size_t type_at = rows->header->position[EXCEPTION_TYPE];
    dt_peek peek;
    if (!dt_peek_start(rows, &peek) || service_at >= peek.width)
        return true;
    if (!DT_RESERVE(exceptions->rows, exceptions->rows.count + rows->batch.row_count, rows->error))
        return false;
    const dt_str service = dt_peek_field(&peek, service_at);
    uint32_t *out = exceptions->rows.items + exceptions->rows.count;
    uint32_t count = 0;
    while (dt_peek_next(&peek) && dt_same_id(dt_peek_field(&peek, service_at), service)) {
        const char *date = value_of(dt_peek_field(&peek, date_at), 8);
        const char *type = value_of(dt_peek_field(&peek, type_at), 1);
        if (!date || !type || (*type != '1' && *type != '2'))
            break;
        uint64_t text = dt_load_word(date);
        size_t at = recent_entry(text);
        if (text == 0 || exceptions->recent[at].text != text)
            break;
        out[count++] = exceptions->recent[at].date * 2 + (uint32_t)(*type - '1');
    }
    dt_peek_stop(rows, &peek);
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
        if (!follow_service(exceptions, rows, run))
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
