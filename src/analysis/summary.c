#include "analysis/summary.h"

#include "analysis/extraction.h"

static const dt_column relative_columns[] = {
    {"daytype", DT_TYPE_INTEGER},     {"nearest_daytype", DT_TYPE_INTEGER},
    {"distance", DT_TYPE_REAL},       {"num_added", DT_TYPE_INTEGER},
    {"num_removed", DT_TYPE_INTEGER},
};

static void free_summary(void *object)
{
    dt_feed_summary *summary = object;
    free(summary->labels);
    free(summary->relatives);
    free(summary);
}

static bool add_facts(dt_result *result, const dt_feed_summary *summary, dt_error *error)
{
    static const char *const names[] = {"typical_weekday", "typical_saturday", "typical_sunday"};
    bool ok = dt_add_feed_facts(result, summary->feed, error) &&
              dt_result_add_fact(result, "complete_first_date", DT_TYPE_DATE,
                                 dt_integer(summary->complete.first), error) &&
              dt_result_add_fact(result, "complete_last_date", DT_TYPE_DATE,
                                 dt_integer(summary->complete.last), error);
    for (size_t kind = 0; ok && kind < DT_DAY_KINDS; kind++) {
        uint32_t daytype = summary->typical.daytype[kind];
        ok = dt_result_add_fact(result, names[kind], DT_TYPE_INTEGER,
                                daytype == DT_NONE ? dt_null() : dt_integer(daytype), error);
    }
    return ok;
}

static bool add_relatives(dt_result *result, const dt_feed_summary *summary, dt_error *error)
{
    const dt_schedules *schedules = &summary->feed->schedules;
    dt_table *table = dt_result_add_table(result, "nearest_daytypes", relative_columns,
                                          DT_COUNT(relative_columns), error);
    bool ok = table != NULL;
    for (uint32_t daytype = 0; ok && daytype < schedules->daytype_count; daytype++) {
        dt_relative relative = summary->relatives[daytype];
        dt_value row[] = {dt_integer(daytype), dt_null(), dt_null(), dt_null(), dt_null()};
        if (relative.daytype != DT_NONE) {
            row[1] = dt_integer(relative.daytype);
            row[2] = dt_real(relative.distance);
            row[3] = dt_integer(schedules->sizes[daytype] - relative.matches);
            row[4] = dt_integer(schedules->sizes[relative.daytype] - relative.matches);
        }
        ok = dt_table_add_row(table, row, error);
    }
    return ok;
}

const dt_feed_summary *dt_add_summary(dt_result *result, const dt_feed *feed,
                                      const dt_options *options, dt_error *error)
{
    dt_feed_summary *summary = DT_NEW(dt_feed_summary, 1, error);
    if (!summary || !dt_result_keep(result, summary, free_summary, error))
        return NULL;
    summary->feed = feed;
    summary->relatives = dt_nearest_relatives(feed, options, error);
    summary->labels = summary->relatives ? dt_labels(feed, error) : NULL;
    bool ok = summary->labels && dt_find_typical_days(feed, options, &summary->typical, error) &&
              dt_find_complete_period(feed, &summary->complete, error) &&
              add_facts(result, summary, error) && dt_add_daytypes_table(result, feed, error) &&
              add_relatives(result, summary, error);
    return ok ? summary : NULL;
}
