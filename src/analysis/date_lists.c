#include "analysis/date_lists.h"

/* Only counts while the list has no storage. */
static void add_entry(const dt_feed *feed, dt_date_list *lists, dt_span span, dt_date_entry entry)
{
    uint32_t daytype = feed->slot_daytype[dt_span_slot(span, entry.day)];
    if (daytype == DT_NONE)
        return;
    dt_date_list *list = &lists[daytype];
    if (list->entries) {
        list->entries[list->entry_count] = entry;
        list->date_count += dt_entry_dates(entry);
        list->weekday_dates[dt_weekday(entry.day)] += dt_entry_dates(entry);
        list->weekdays |= dt_weekday_bit(entry.day);
    }
    list->entry_count++;
}

static void add_span(const dt_feed *feed, dt_date_list *lists, dt_span span)
{
    int32_t inner_weeks = (span.last - span.first + 1) / 7 - 2;
    dt_day day = span.first;
    if (inner_weeks > 1) {
        for (; day < span.first + 7; day++)
            add_entry(feed, lists, span, (dt_date_entry){day, 0});
        for (; day < span.first + 14; day++)
            add_entry(feed, lists, span, (dt_date_entry){day, (uint32_t)inner_weeks});
        day += 7 * (inner_weeks - 1);
    }
    for (; day <= span.last; day++)
        add_entry(feed, lists, span, (dt_date_entry){day, 0});
}

static void add_spans(const dt_feed *feed, dt_date_list *lists)
{
    for (uint32_t span = 0; span < feed->timeline.span_count; span++)
        add_span(feed, lists, feed->timeline.spans[span]);
}

bool dt_list_dates(const dt_feed *feed, dt_date_lists *lists, dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    *lists = (dt_date_lists){.of_daytype = DT_NEW(dt_date_list, count, error)};
    if (!lists->of_daytype)
        return false;
    add_spans(feed, lists->of_daytype);
    size_t total = 0;
    for (uint32_t daytype = 0; daytype < count; daytype++)
        total += lists->of_daytype[daytype].entry_count;
    lists->entries = DT_NEW(dt_date_entry, total, error);
    if (!lists->entries)
        return false;
    dt_date_entry *next = lists->entries;
    for (uint32_t daytype = 0; daytype < count; daytype++) {
        size_t entry_count = lists->of_daytype[daytype].entry_count;
        lists->of_daytype[daytype] = (dt_date_list){.entries = next};
        next += entry_count;
    }
    add_spans(feed, lists->of_daytype);
    return true;
}

uint32_t dt_dates_on(const dt_date_list *list, dt_weekdays weekdays)
{
    uint32_t count = 0;
    for (size_t weekday = 0; weekday < 7; weekday++)
        count += (weekdays >> weekday) & 1 ? list->weekday_dates[weekday] : 0;
    return count;
}

void dt_date_lists_free(dt_date_lists *lists)
{
    free(lists->of_daytype);
    free(lists->entries);
}
