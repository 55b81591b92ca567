#include "analysis/demand/counts.h"

#include "base/hash.h"
#include "base/number.h"

static const dt_warning_kind missing_count = {"missing_count", "row",
                                              "without a count, left out and not taken for zero"};
static const dt_warning_kind missing_date = {"missing_date", "row", "without a date, left out"};

bool dt_begin_counts(void *ridership, const dt_header *header, dt_error *error)
{
    (void)error;
    ((dt_ridership *)ridership)->separator = header->separator;
    return true;
}

static bool has_digit(dt_str text)
{
    for (size_t i = 0; i < text.length; i++)
        if (text.data[i] >= '0' && text.data[i] <= '9')
            return true;
    return false;
}

bool dt_start_count(dt_ridership *ridership, dt_rows *rows, const unsigned date_and_boardings[2],
                    dt_count *count, int32_t *time, bool *is_usable)
{
    *count = (dt_count){
        .interval = DT_WHOLE_DAY, .agency = DT_NONE, .trip = DT_NONE, .weekdays = DT_EVERY_DAY};
    *is_usable = false;
    dt_str date = dt_rows_get(rows, date_and_boardings[0]);
    /* A line of totals or a footnote under the table. */
    if (!has_digit(date)) {
        dt_rows_warn(rows, &missing_date);
        return true;
    }
    if (!dt_read_moment(date, &ridership->date_clues, &count->date, time))
        return dt_rows_reject(rows, date_and_boardings[0], "is not a date; write it as YYYY-MM-DD");
    count->last_date = count->date;
    if (!dt_read_amount(dt_rows_get(rows, date_and_boardings[1]), &ridership->amount_clues,
                        &count->boardings))
        return dt_rows_reject(rows, date_and_boardings[1],
                              "is not a count; leave the cell empty if there is none");
    *is_usable = !isnan(count->boardings.value);
    if (!*is_usable)
        dt_rows_warn(rows, &missing_count);
    return true;
}

void dt_add_detail(dt_count *count, dt_str text)
{
    count->detail = XXH3_64bits_withSeed(text.data, text.length, count->detail + 1);
}

/* A data frame writes route 7 as 7.0 once its column has an empty cell. */
static dt_str without_fraction(const dt_feed *feed, dt_str name)
{
    int64_t number = 0;
    if (dt_str_ends_any_case(name, ".0") && dt_parse_whole(name, &number) &&
        dt_intern_find(&feed->routes.ids, name) == DT_NONE &&
        dt_intern_find(&feed->routes.texts, name) == DT_NONE)
        name.length -= 2;
    return name;
}

bool dt_add_count(dt_ridership *ridership, dt_count count, dt_str route_name, dt_error *error)
{
    if (ridership->counts.count >= INT32_MAX)
        return dt_fail(error, DT_ERROR_LIMIT, "passes the limit of %d rows", INT32_MAX);
    count.order = (uint32_t)ridership->counts.count;
    count.line = DT_NONE;
    if (count.interval.start != 0 || count.interval.end != INT32_MAX)
        count.level |= DT_BY_TIME;
    return (route_name.length == 0 ||
            dt_intern_add(&ridership->route_names, without_fraction(ridership->feed, route_name),
                          &count.line, error)) &&
           DT_PUSH(ridership->counts, count, error);
}

void dt_ridership_free(dt_ridership *ridership)
{
    free(ridership->counts.items);
    dt_intern_free(&ridership->route_names);
    free(ridership->count_column);
    free(ridership->lines.items);
    free(ridership->route_line);
}
