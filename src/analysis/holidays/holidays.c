#include "analysis/holidays/holidays.h"

#include "base/limits.h"
#include "base/paths.h"
#include "input/text.h"

static const dt_warning_kind none_in_feed = {"holidays_outside_feed", NULL,
                                             "no holiday falls within the dates of the feed"};

bool dt_add_holiday(const dt_holiday_file *file, dt_period dates, dt_str name)
{
    dt_holidays *holidays = file->holidays;
    dt_day first = DT_MAX(dates.first, holidays->period.first);
    dt_day last = DT_MIN(dates.last, holidays->period.last);
    uint32_t index = 0;
    if (first <= last && !dt_intern_add(&holidays->names, name, &index, file->error))
        return false;
    for (dt_day day = first; day <= last; day++)
        if (!dt_is_holiday(holidays, day))
            holidays->name_on[day - holidays->period.first] = index + 1;
    return true;
}

/* Reads the whole file only if it starts as iCalendar does. */
static bool read_if_icalendar(const dt_holiday_file *file, dt_bytes *text, bool *is_icalendar)
{
    dt_text_stream stream;
    bool ok = dt_text_open(&stream, file->source, 0, file->error) &&
              dt_text_read(&stream, 4096, text, file->error);
    *is_icalendar =
        ok && dt_str_starts_any_case(dt_str_trim((dt_str){text->items, text->count}), "BEGIN:V");
    if (*is_icalendar && dt_source_size(file->source, 0) > DT_MAX_ICALENDAR_BYTES)
        ok = dt_fail(file->error, DT_ERROR_LIMIT, "passes the limit of %u MiB for iCalendar",
                     DT_MAX_ICALENDAR_BYTES >> 20);
    while (ok && *is_icalendar && !stream.at_end)
        ok = dt_text_read(&stream, 1 << 16, text, file->error);
    dt_text_close(&stream);
    if (!ok)
        dt_error_prefix(file->error, "%s: ", file->name);
    return ok;
}

static bool read_file(const dt_holiday_file *file)
{
    dt_bytes text = {0};
    bool is_icalendar = false;
    bool ok = read_if_icalendar(file, &text, &is_icalendar) &&
              (is_icalendar ? dt_read_icalendar(file, &text) : dt_read_holiday_table(file));
    free(text.items);
    if (!ok)
        return false;
    if (file->holidays->listed == 0)
        return dt_fail(file->error, DT_ERROR_INPUT,
                       "%s: lists no dates; give CSV with a date such as 2026-12-25 on each line, "
                       "or iCalendar",
                       file->name);
    if (dt_intern_count(&file->holidays->names) == 0)
        dt_warn(file->warnings, &none_in_feed, file->name, dt_str_of(""));
    return !file->options->strict || dt_warnings_refuse(file->warnings, file->error);
}

bool dt_read_holidays(dt_holidays *holidays, dt_result *result, const dt_options *options,
                      dt_error *error)
{
    /* The option "encoding" is about the feed; this file's is found on its own. */
    dt_options own = *options;
    own.encoding = NULL;
    const char *path = options->holidays;
    const char *name = dt_path_name(path);
    holidays->name_on =
        DT_NEW(uint32_t, (size_t)(holidays->period.last - holidays->period.first) + 1, error);
    dt_warnings *warnings = holidays->name_on ? DT_NEW(dt_warnings, 1, error) : NULL;
    dt_source *source = warnings ? dt_source_open_file(path, name, &own, error) : NULL;
    bool ok = source &&
              read_file(&(dt_holiday_file){holidays, name, source, &own, warnings, error}) &&
              dt_result_add_input(result, path, error) &&
              dt_result_add_warnings(result, "", warnings, error);
    dt_source_free(source);
    free(warnings);
    return ok;
}

void dt_holidays_free(dt_holidays *holidays)
{
    free(holidays->name_on);
    dt_intern_free(&holidays->names);
}
