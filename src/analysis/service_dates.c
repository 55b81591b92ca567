#include "analysis/service_dates.h"

typedef struct {
    const dt_feed *feed;
    dt_day first;
} date_rows;

static uint64_t count_service_dates(const dt_feed *feed, dt_day first, dt_day last)
{
    uint64_t count = 0;
    for (uint32_t i = 0; i < feed->timeline.span_count; i++) {
        dt_span span = feed->timeline.spans[i];
        dt_day from = DT_MAX(span.first, first);
        dt_day to = DT_MIN(span.last, last);
        for (dt_day day = from; day <= to && day < from + 7; day++)
            if (feed->slot_daytype[dt_span_slot(span, day)] != DT_NONE)
                count += (uint64_t)(to - day) / 7 + 1;
    }
    return count;
}

/* `days_passed` counts from the first day of the range. */
static dt_day next_date(const date_rows *rows, int32_t *days_passed)
{
    dt_day day = dt_feed_next_service_date(rows->feed, rows->first + *days_passed);
    *days_passed = day - rows->first + 1;
    return day;
}

static void next_daytype_row(const void *context, void *state, dt_value *row)
{
    const date_rows *rows = context;
    dt_day day = next_date(rows, state);
    row[0] = dt_integer(day);
    row[1] = dt_integer(dt_feed_daytype_on(rows->feed, day));
}

static void next_calendar_row(const void *context, void *state, dt_value *row)
{
    const date_rows *rows = context;
    const dt_feed *feed = rows->feed;
    dt_day day = next_date(rows, state);
    uint32_t daytype = dt_feed_daytype_on(feed, day);
    row[DT_CALENDAR_DATE] = dt_integer(day);
    row[DT_CALENDAR_WEEKDAY] = dt_word(dt_weekday_name(dt_weekday(day)));
    row[DT_CALENDAR_DAYTYPE] = dt_integer(daytype);
    row[DT_CALENDAR_REPRESENTATIVE_DATE] = dt_integer(feed->daytypes[daytype].first_date);
    row[DT_CALENDAR_NUM_TRIPS] = dt_integer(feed->schedules.sizes[daytype]);
    row[DT_CALENDAR_NUM_DATES] = dt_integer(feed->daytypes[daytype].date_count);
}

static bool make_source(dt_result *result, const dt_feed *feed, dt_day first, dt_day last,
                        dt_row_source *source, dt_error *error)
{
    date_rows *rows = dt_result_allocate(result, 1, sizeof *rows, error);
    if (!rows)
        return false;
    *rows = (date_rows){feed, DT_MAX(first, feed->first_date)};
    source->context = rows;
    source->state_size = sizeof(int32_t);
    source->row_count = count_service_dates(feed, first, last);
    return true;
}

bool dt_add_calendar_table(dt_result *result, const dt_feed *feed, const dt_options *options,
                           dt_error *error)
{
    static const dt_column columns[] = {
        {"date", DT_TYPE_DATE},         {"weekday", DT_TYPE_TEXT},
        {"daytype", DT_TYPE_INTEGER},   {"representative_date", DT_TYPE_DATE},
        {"num_trips", DT_TYPE_INTEGER}, {"num_dates", DT_TYPE_INTEGER},
    };
    dt_row_source source = {.next = next_calendar_row};
    return make_source(result, feed, options->start_date, options->end_date, &source, error) &&
           dt_result_add_stream(result, "calendar", columns, DT_COUNT(columns), source, error);
}

bool dt_add_calendar_daytypes_table(dt_result *result, const dt_feed *feed, dt_error *error)
{
    static const dt_column columns[] = {{"date", DT_TYPE_DATE}, {"daytype", DT_TYPE_INTEGER}};
    dt_row_source source = {.next = next_daytype_row};
    return make_source(result, feed, feed->first_date, feed->last_date, &source, error) &&
           dt_result_add_stream(result, "calendar_daytypes", columns, DT_COUNT(columns), source,
                                error);
}
