#include "output/text/week_columns.h"

enum {
    WEEKS_BESIDE_FOLD = 5,
    LEAST_STEADY_WEEKS = 30
};

static dt_day monday_of(dt_day day)
{
    return day - dt_weekday(day);
}

/* The first date after the week of `monday` that differs from the date a week before it. */
static dt_day end_of_steady_weeks(const dt_feed *feed, dt_day monday)
{
    dt_day day = monday + 7;
    while (day <= feed->last_date &&
           dt_feed_daytype_on(feed, day) == dt_feed_daytype_on(feed, day - 7)) {
        dt_span span = feed->timeline.spans[dt_timeline_span(&feed->timeline, day)];
        day = day - 7 >= span.first ? span.last + 1 : day + 1;
    }
    return DT_MIN(day, feed->last_date + 1);
}

static void add(dt_week_columns *columns, size_t most, dt_day monday)
{
    if (columns->count == most)
        return;
    columns->mondays[columns->count++] = monday;
    if (monday == DT_FOLD)
        columns->is_folded = true;
    else
        columns->shown.last = monday + 6;
}

static void fill(const dt_feed *feed, dt_day first, bool may_fold, size_t most,
                 dt_week_columns *columns)
{
    *columns = (dt_week_columns){.shown.first = DT_MAX(monday_of(first), feed->first_date)};
    for (dt_day monday = monday_of(first); monday <= feed->last_date && columns->count < most;) {
        dt_day steady_weeks = may_fold ? (end_of_steady_weeks(feed, monday) - monday) / 7 : 0;
        if (steady_weeks < LEAST_STEADY_WEEKS) {
            add(columns, most, monday);
            monday += 7;
            continue;
        }
        for (dt_day week = 0; week < WEEKS_BESIDE_FOLD; week++)
            add(columns, most, monday + 7 * week);
        for (size_t i = 0; i < DT_FOLD_COLUMNS; i++)
            add(columns, most, DT_FOLD);
        monday += 7 * (steady_weeks - WEEKS_BESIDE_FOLD);
    }
    columns->shown.last = DT_MIN(columns->shown.last, feed->last_date);
}

void dt_choose_week_columns(const dt_feed *feed, dt_day preferred, size_t comfortable, size_t most,
                            dt_week_columns *columns)
{
    size_t weeks = (size_t)(feed->last_date - monday_of(feed->first_date)) / 7 + 1;
    most = DT_MIN(most, (size_t)DT_MOST_WEEK_COLUMNS);
    fill(feed, feed->first_date, weeks > comfortable, most, columns);
    if (columns->shown.last < feed->last_date)
        fill(feed, preferred, true, most, columns);
}
