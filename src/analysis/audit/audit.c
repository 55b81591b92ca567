#include "analysis/audit/audit.h"

#include "analysis/audit/checks.h"
#include "compare/matching.h"

#define DEFAULT_EPSILON_MINUTES 5

static const dt_column finding_columns[] = {
    {"kind", DT_TYPE_TEXT},
    {"num_trips_touched", DT_TYPE_INTEGER},
    {"num_dates", DT_TYPE_INTEGER},
    {"first_date", DT_TYPE_DATE},
    {"last_date", DT_TYPE_DATE},
    {"daytype", DT_TYPE_INTEGER},
    {"other_daytype", DT_TYPE_INTEGER},
    {"message", DT_TYPE_TEXT},
    {"dates", DT_TYPE_TEXT},
};

static void free_audit(void *object)
{
    dt_feed_audit *audit = object;
    free(audit->findings.items);
    free(audit);
}

/* No two findings of one kind share a date. */
static int compare_findings(const void *left, const void *right)
{
    const dt_finding *a = left;
    const dt_finding *b = right;
    if (a->trips != b->trips)
        return DT_ORDER(b->trips, a->trips);
    return a->dates[0] != b->dates[0] ? DT_ORDER(a->dates[0], b->dates[0])
                                      : DT_ORDER(a->kind, b->kind);
}

static dt_value daytype_value(uint32_t daytype)
{
    return daytype == DT_NONE ? dt_null() : dt_integer(daytype);
}

static bool add_finding_row(dt_table *table, const dt_finding *finding, dt_error *error)
{
    enum {
        DATE_LENGTH = 10
    };
    char dates[DT_FINDING_DATES][DATE_LENGTH + 1];
    size_t count = DT_MIN(finding->date_count, (uint32_t)DT_FINDING_DATES);
    for (size_t i = 0; i < count; i++) {
        memcpy(dates[i], dt_date_text(finding->dates[i]).text, DATE_LENGTH);
        dates[i][DATE_LENGTH] = i + 1 < count ? '|' : '\0';
    }
    dt_value row[] = {
        dt_word(dt_finding_code(finding->kind)),
        dt_integer((int64_t)finding->trips),
        dt_integer(finding->date_count),
        dt_integer(finding->dates[0]),
        dt_integer(finding->last_date),
        daytype_value(finding->daytype),
        daytype_value(finding->other_daytype),
        dt_word(finding->message.text),
        dt_text((dt_str){(const char *)dates, count * sizeof dates[0] - 1}),
    };
    return dt_table_add_row(table, row, error);
}

void dt_say_daytype(dt_phrase *phrase, const dt_auditor *audit, uint32_t daytype)
{
    dt_weekdays weekdays = 0;
    for (size_t weekday = 0; weekday < 7; weekday++)
        weekdays |= (unsigned)(audit->usual[weekday] == daytype) << weekday;
    dt_say(phrase, "DT%u", daytype);
    if (weekdays == DT_EVERY_DAY)
        dt_say(phrase, " (the usual timetable)");
    else if (weekdays)
        dt_say(phrase, " (the %s timetable)",
               __builtin_popcount(weekdays) == 1 ? dt_weekdays_noun(weekdays)
                                                 : dt_weekdays_text(weekdays).text);
}

static bool run_checks(dt_auditor *audit, dt_result *result)
{
    double minutes = 0;
    return dt_single_epsilon(audit->options, DEFAULT_EPSILON_MINUTES, &minutes, audit->error) &&
           dt_find_complete_period(audit->feed, &audit->complete, audit->error) &&
           dt_middling_daytypes(audit->feed, audit->complete, UINT32_MAX, audit->usual,
                                audit->error) &&
           dt_check_service_levels(audit) && dt_check_holidays(audit) &&
           dt_check_small_shifts(audit, minutes) && dt_check_one_offs(audit) &&
           dt_check_duplicates(audit, result);
}

static bool find_all(dt_feed_audit *audit, dt_result *result, const dt_options *options,
                     dt_error *error)
{
    const dt_feed *feed = audit->feed;
    dt_holidays holidays = {.period = {feed->first_date, feed->last_date}};
    dt_auditor auditor = {.feed = feed,
                          .options = options,
                          .holidays = &holidays,
                          .findings = &audit->findings,
                          .error = error};
    bool ok = (!options->holidays || dt_read_holidays(&holidays, result, options, error)) &&
              run_checks(&auditor, result);
    dt_holidays_free(&holidays);
    if (ok && audit->findings.count > 0)
        qsort(audit->findings.items, audit->findings.count, sizeof(dt_finding), compare_findings);
    return ok;
}

const dt_feed_audit *dt_add_audit(dt_result *result, const dt_feed *feed, const dt_options *options,
                                  dt_error *error)
{
    dt_feed_audit *audit = DT_NEW(dt_feed_audit, 1, error);
    if (!audit || !dt_result_keep(result, audit, free_audit, error))
        return NULL;
    *audit = (dt_feed_audit){.feed = feed, .has_holidays = options->holidays != NULL};
    dt_table *table =
        dt_result_add_table(result, "findings", finding_columns, DT_COUNT(finding_columns), error);
    bool ok = table && find_all(audit, result, options, error);
    for (size_t i = 0; ok && i < audit->findings.count; i++)
        ok = add_finding_row(table, &audit->findings.items[i], error);
    return ok ? audit : NULL;
}
