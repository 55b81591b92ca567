#include "analysis/export/choice.h"

bool dt_choose_daytypes(dt_result *result, const dt_feed *feed, const dt_options *options,
                        dt_daytype_range *range, dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    *range = (dt_daytype_range){0, count};
    if (options->daytype != DT_UNSET) {
        uint32_t daytype = (uint32_t)options->daytype;
        if (daytype >= count)
            return dt_fail(error, DT_ERROR_USAGE, "there is no DayType %u; the last is %u", daytype,
                           count - 1);
        *range = (dt_daytype_range){daytype, daytype + 1};
    }
    dt_value only = range->end - range->first == 1 ? dt_integer(range->first) : dt_null();
    return dt_result_add_fact(result, "daytype", DT_TYPE_INTEGER, only, error);
}
