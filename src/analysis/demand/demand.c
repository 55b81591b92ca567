#include "analysis/demand/demand.h"

#include "base/paths.h"

static const dt_warning_kind outside_feed = {"date_outside_feed", "date",
                                             "outside the feed, left out"};
static const dt_warning_kind no_service = {"date_without_service", "date",
                                           "with boardings but no service, left out"};

static void free_study(void *object)
{
    dt_demand_study *study = object;
    dt_ridership_free(&study->ridership);
    free(study->totals.items);
    free(study->dates.items);
    free(study->daytypes);
    free(study->labels);
    free(study->unusual.items);
    for (size_t breakdown = 0; breakdown < DT_BREAKDOWN_COUNT; breakdown++)
        free(study->shares[breakdown].items);
    free(study);
}

static void name_study(dt_demand_study *study, const char *path)
{
    dt_escape_controls(dt_path_last_part(path), study->name, sizeof study->name);
    study->ridership.table = study->name;
}

static void place_date(dt_demand_study *study, dt_demand_date *date)
{
    const dt_feed *feed = study->feed;
    date->daytype = dt_feed_daytype_on(feed, date->date);
    if (date->daytype != DT_NONE)
        return;
    bool is_outside = date->date < feed->first_date || date->date > feed->last_date;
    date->status = is_outside ? DT_DATE_OUTSIDE_FEED : DT_DATE_NO_SERVICE;
    if (is_outside || date->boardings > 0)
        dt_warn(&study->ridership.warnings, is_outside ? &outside_feed : &no_service, study->name,
                dt_str_of(dt_date_text(date->date).text));
}

static bool list_dates(dt_demand_study *study, dt_error *error)
{
    const dt_totals *totals = &study->totals;
    for (size_t at = 0; at < totals->count;) {
        dt_demand_date date = {.date = totals->items[at].date, .first_total = at};
        for (; at < totals->count && totals->items[at].date == date.date; at++)
            if (totals->items[at].hour == DT_ALL_DAY && totals->items[at].line == DT_NONE)
                date.boardings = totals->items[at].boardings;
        date.end_total = at;
        place_date(study, &date);
        if (!DT_PUSH(study->dates, date, error))
            return false;
    }
    return true;
}

static bool profile_daytypes(dt_demand_study *study, const dt_options *options, dt_error *error)
{
    uint32_t count = study->feed->schedules.daytype_count;
    dt_indexes *dates = DT_NEW(dt_indexes, count, error);
    bool ok = dates != NULL;
    for (uint32_t i = 0; ok && i < study->dates.count; i++)
        if (study->dates.items[i].daytype != DT_NONE)
            ok = DT_PUSH(dates[study->dates.items[i].daytype], i, error);
    for (uint32_t daytype = 0; dates && daytype < count; daytype++) {
        ok = ok && dt_report_progress(options, "Weighing demand", daytype, count, error) &&
             (dates[daytype].count == 0 ||
              dt_profile_daytype(study, daytype, &dates[daytype], error));
        free(dates[daytype].items);
    }
    free(dates);
    return ok;
}

static bool count_used_dates(dt_demand_study *study, dt_error *error)
{
    const dt_warnings *warnings = &study->ridership.warnings;
    bool any_in_feed = false;
    for (size_t i = 0; i < study->dates.count; i++) {
        study->used_count += study->dates.items[i].status == DT_DATE_USED;
        any_in_feed |= study->dates.items[i].daytype != DT_NONE;
    }
    if (study->used_count > 0)
        return true;
    if (study->dates.count == 0 || any_in_feed)
        return dt_fail(error, DT_ERROR_INPUT, "%s: has no usable count for a whole date%s%s",
                       study->name, warnings->count > 0 ? "; " : "",
                       warnings->count > 0
                           ? dt_warning_message(&warnings->entries[warnings->count - 1]).text
                           : "");
    return dt_fail(error, DT_ERROR_INPUT,
                   "%s: has no date on which the feed has service; its counts are from %s to %s, "
                   "and the feed runs from %s to %s",
                   study->name, dt_date_text(study->dates.items[0].date).text,
                   dt_date_text(study->dates.items[study->dates.count - 1].date).text,
                   dt_date_text(study->feed->first_date).text,
                   dt_date_text(study->feed->last_date).text);
}

static double mismatch_size(const dt_share *share)
{
    return isnan(dt_mismatch(share)) ? -1 : fabs(dt_mismatch(share));
}

static int order_shares(const void *left, const void *right)
{
    const dt_share *a = left;
    const dt_share *b = right;
    if (mismatch_size(a) != mismatch_size(b))
        return DT_ORDER(mismatch_size(b), mismatch_size(a));
    if (a->daytype != b->daytype)
        return DT_ORDER(a->daytype, b->daytype);
    return a->line != b->line ? DT_ORDER(a->line, b->line) : DT_ORDER(a->hour, b->hour);
}

static bool analyse(dt_demand_study *study, const char *path, const dt_options *options,
                    dt_error *error)
{
    dt_ridership *ridership = &study->ridership;
    if (!dt_read_ridership(ridership, study->feed, path, options, error) ||
        !dt_add_up_counts(ridership, &study->totals, error))
        return false;
    free(ridership->counts.items);
    memset(&ridership->counts, 0, sizeof ridership->counts);
    if (!list_dates(study, error) || !profile_daytypes(study, options, error) ||
        !count_used_dates(study, error) || !dt_describe_dates(study, error) ||
        !dt_find_unusual_dates(study, error))
        return false;
    for (dt_shares *shares = study->shares; shares < study->shares + DT_BREAKDOWN_COUNT; shares++)
        if (shares->count > 1)
            qsort(shares->items, shares->count, sizeof(dt_share), order_shares);
    return true;
}

const dt_demand_study *dt_study_demand(dt_result *result, const dt_feed *feed, const char *path,
                                       const dt_options *options, dt_error *error)
{
    dt_demand_study *study = DT_NEW(dt_demand_study, 1, error);
    if (!study || !dt_result_keep(result, study, free_study, error))
        return NULL;
    study->feed = feed;
    name_study(study, path);
    study->daytypes = DT_NEW(dt_daytype_demand, feed->schedules.daytype_count, error);
    study->labels = dt_labels(feed, error);
    const dt_warnings *warnings = &study->ridership.warnings;
    bool ok = study->daytypes && study->labels && analyse(study, path, options, error) &&
              (!options->strict || dt_warnings_refuse(warnings, error)) &&
              dt_result_add_input(result, path, error) &&
              dt_result_add_warnings(result, feed->name, warnings, error);
    return ok ? study : NULL;
}
