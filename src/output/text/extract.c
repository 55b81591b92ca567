#include "output/text/extract.h"

#include "analysis/service_dates.h"
#include "output/rows.h"

#include <inttypes.h>

void dt_put_extraction_summary(dt_sink *sink, const dt_feed *feed)
{
    dt_put_format(sink, "DayTypes: %u\nDates assigned: %u\nRoute Patterns: %u\nDayType summary:\n",
                  feed->schedules.daytype_count, feed->date_count, feed->patterns.count);
    for (uint32_t i = 0; i < feed->schedules.daytype_count; i++)
        dt_put_format(sink, "  DT%u: representative_date=%s, dates=%u, trips=%u\n", i,
                      dt_date_text(feed->daytypes[i].first_date).text, feed->daytypes[i].date_count,
                      feed->schedules.sizes[i]);
}

void dt_put_duplicates_note(dt_sink *sink, const dt_feed *feed)
{
    if (feed->duplicate_count > 0)
        dt_put_format(sink, "Duplicate trips collapsed: %" PRIu64 "\n", feed->duplicate_count);
}

bool dt_render_extract(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error)
{
    (void)result, (void)options, (void)error;
    dt_put_extraction_summary(sink, context);
    dt_put_duplicates_note(sink, context);
    return true;
}

static void put_calendar_row(dt_sink *sink, const dt_value *row)
{
    dt_put_format(sink, "%s  %s  DT%-5" PRId64 "  %s  %5" PRId64 "  %5" PRId64 "\n",
                  dt_date_text((dt_day)row[DT_CALENDAR_DATE].integer).text,
                  row[DT_CALENDAR_WEEKDAY].text, row[DT_CALENDAR_DAYTYPE].integer,
                  dt_date_text((dt_day)row[DT_CALENDAR_REPRESENTATIVE_DATE].integer).text,
                  row[DT_CALENDAR_NUM_TRIPS].integer, row[DT_CALENDAR_NUM_DATES].integer);
}

bool dt_render_calendar(const dt_result *result, const void *context, const dt_options *options,
                        dt_sink *sink, dt_error *error)
{
    (void)context;
    const dt_table *table = dt_result_table(result, "calendar");
    uint64_t count = dt_table_row_count(table);
    dt_cursor *cursor = dt_cursor_open(table, error);
    if (!cursor)
        return false;
    dt_put(sink, count == 0 ? "No dates matched the requested range.\n"
                            : "date        dow  daytype  representative  trips  dates\n"
                              "----------  ---  -------  --------------  -----  -----\n");
    bool ok = true;
    for (uint64_t row = 0; ok && row < count && !sink->failed; row++) {
        put_calendar_row(sink, dt_cursor_next(cursor));
        ok = dt_row_progress(table, row, options, error);
    }
    dt_cursor_close(cursor);
    return ok;
}
