#include "analysis/export/choice.h"

#include "analysis/explain.h"

bool dt_choose_daytypes(dt_result *result, const dt_feed *feed, const dt_options *options,
                        dt_daytype_range *range, dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    *range = (dt_daytype_range){0, count};
    if (options->daytype) {
        dt_explained_day day;
        if (!dt_read_day(feed, options->daytype, &day, error))
            return false;
        if (day.daytype == DT_NONE)
            return dt_fail(error, DT_ERROR_USAGE, "%s has no service, and so no DayType to export",
                           dt_date_text(day.date).text);
        *range = (dt_daytype_range){day.daytype, day.daytype + 1};
    }
    dt_value only = range->end - range->first == 1 ? dt_integer(range->first) : dt_null();
    return dt_result_add_fact(result, "daytype", DT_TYPE_INTEGER, only, error);
}
