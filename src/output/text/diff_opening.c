/* The sentences that open a diff. They must make sense when forwarded without the rest. */
#include "output/text/diff.h"

enum {
    LISTED_DATES = 4,
    LISTED_ROUTES = 5,
    LIST_BYTES = 120 /* no route is added to a list that is this long */
};

dt_diff_totals dt_total_diff(const dt_release_diff *diff)
{
    dt_diff_totals totals = {0};
    dt_change_sum sum = {0};
    for (size_t i = 0; i < diff->compared->list.count; i++) {
        const dt_day_pair *pair = &diff->compared->list.items[i];
        if (!dt_pair_differs(pair) && dt_diff_is_by_date(diff))
            continue;
        double dates = pair->date_count;
        totals.trips[DT_BEFORE] += dates * pair->overlap.size_a;
        totals.trips[DT_AFTER] += dates * pair->overlap.size_b;
        totals.hours[DT_BEFORE] +=
            dates * dt_service_hours(diff->feeds[DT_BEFORE], pair->daytypes.a);
        totals.hours[DT_AFTER] += dates * dt_service_hours(diff->feeds[DT_AFTER], pair->daytypes.b);
        dt_add_change(&sum, pair->overlap, dates);
    }
    totals.changed_share = dt_share_of_sum(sum);
    return totals;
}

typedef bool (*pair_test)(const dt_day_pair *pair);

/* The dates whose pair passes a test, as one pair. */
static dt_day_pair gather(const dt_release_diff *diff, pair_test test)
{
    dt_day_pair all = {.first_date = DT_LAST_DAY, .last_date = DT_FIRST_DAY};
    for (size_t i = 0; i < diff->dates.list.count; i++) {
        const dt_day_pair *pair = &diff->dates.list.items[i];
        if (!test(pair))
            continue;
        all.date_count += pair->date_count;
        all.first_date = DT_MIN(all.first_date, pair->first_date);
        all.last_date = DT_MAX(all.last_date, pair->last_date);
        all.weekdays |= pair->weekdays;
    }
    return all;
}

static void say_dates(dt_phrase *phrase, const dt_release_diff *diff, pair_test test)
{
    dt_day_pair all = gather(diff, test);
    if (all.date_count > LISTED_DATES) {
        if (all.weekdays != DT_EVERY_DAY)
            dt_say(phrase, "%s, ", dt_weekdays_text(all.weekdays).text);
        dt_say(phrase, "between ");
        dt_say_period(phrase, (dt_period){all.first_date, all.last_date}, "and", true);
        return;
    }
    size_t said = 0;
    for (dt_day day = all.first_date; day <= all.last_date; day++) {
        if (!test(&diff->dates.list.items[dt_diff_pair_on(diff, day)]))
            continue;
        dt_say(phrase, "%s", dt_list_joint(said++, all.date_count));
        dt_say_day(phrase, day, true);
    }
}

static void say_common_dates(dt_phrase *phrase, const dt_release_diff *diff)
{
    if (diff->compared_count == 1)
        dt_say(phrase, "the one date that both releases cover");
    else
        dt_say(phrase, "the %s dates that both releases cover",
               dt_count_text(diff->compared_count).text);
}

static void say_changed_dates(dt_phrase *phrase, const dt_release_diff *diff)
{
    bool is_all = diff->changed_count == diff->compared_count;
    if (diff->changed_count == 0)
        dt_say(phrase, "No timetable change on ");
    else if (is_all)
        dt_say(phrase, "The timetable changes on %s", diff->compared_count > 1 ? "each of " : "");
    else
        dt_say(phrase, "The timetable changes on %s of ", dt_count_text(diff->changed_count).text);
    say_common_dates(phrase, diff);
    dt_say(phrase, ": ");
    if (diff->changed_count == 0 || is_all)
        dt_say_period(phrase, diff->common, "to", true);
    else
        say_dates(phrase, diff, dt_pair_differs);
    dt_say(phrase, ".");
}

static void say_changed_days(dt_phrase *phrase, const dt_release_diff *diff)
{
    dt_say(phrase, "The releases have no date in common, so their typical days are compared: ");
    if (diff->changed_count == 0) {
        dt_say(phrase, "no timetable change.");
        return;
    }
    size_t said = 0;
    for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++) {
        const dt_day_pair *pair = dt_diff_typical_pair(diff, kind);
        if (!pair || !dt_pair_differs(pair))
            continue;
        dt_say(phrase, "%s%s%s on a %s", dt_list_joint(said, diff->changed_count),
               dt_share_text(dt_changed_share(pair->overlap)).text,
               said == 0 ? " of trips change" : "", dt_day_kind_name(kind));
        said++;
    }
    dt_say(phrase, ".");
}

static void say_amount(dt_phrase *phrase, const dt_release_diff *diff)
{
    dt_diff_totals totals = dt_total_diff(diff);
    if (dt_diff_is_by_date(diff))
        dt_say(phrase, "On %s, %s of trips change; in all, ",
               diff->changed_count == 1 ? "that date" : "those dates",
               dt_share_text(totals.changed_share).text);
    else
        dt_say(phrase, "In a typical week, ");
    dt_say_growth(phrase, "trips", totals.trips[DT_BEFORE], totals.trips[DT_AFTER]);
    dt_say_growth(phrase, " and service hours", totals.hours[DT_BEFORE], totals.hours[DT_AFTER]);
    dt_say(phrase, ".");
}

static bool loses_service(const dt_day_pair *pair)
{
    return pair->overlap.size_a > 0 && pair->overlap.size_b == 0;
}

static void say_lost_service(dt_opening *opening, const dt_release_diff *diff)
{
    uint32_t count = gather(diff, loses_service).date_count;
    if (count == 0)
        return;
    dt_phrase *phrase = dt_next_sentence(opening);
    dt_say(phrase, "All service is lost on ");
    if (count > LISTED_DATES)
        dt_say(phrase, "%s dates: ", dt_count_text(count).text);
    say_dates(phrase, diff, loses_service);
    dt_say(phrase, ".");
}

static void say_kinds(dt_phrase *phrase, const dt_route_changes *routes)
{
    static const char *const verdicts[] = {"retiming", "a change in service level", "rerouting",
                                           "redesign"};
    static const char *const clauses[] = {
        "keep their stops at other times", "are added or cut on patterns that stay",
        "have stops added or dropped", "run on new or withdrawn patterns"};
    uint64_t left[DT_CHANGE_KINDS];
    memcpy(left, routes->trips_by_kind, sizeof left);
    double total = 0;
    size_t count = 0;
    for (dt_change_kind kind = 0; kind < DT_CHANGE_KINDS; kind++) {
        total += (double)left[kind];
        count += left[kind] > 0;
    }
    for (size_t i = 0; i < count; i++) {
        dt_change_kind kind = dt_main_change(left);
        double share = (double)left[kind] / total;
        if (i == 0)
            dt_say(phrase, "It is %s%s: ",
                   count == 1    ? ""
                   : share > 0.5 ? "mostly "
                                 : "mixed, led by ",
                   verdicts[kind]);
        if (count == 1)
            dt_say(phrase, "the trips that change %s", clauses[kind]);
        else
            dt_say(phrase, "%s%s%s %s", dt_list_joint(i, count), dt_share_text(share).text,
                   i == 0 ? " of the trips that change" : "", clauses[kind]);
        left[kind] = 0;
    }
    dt_say(phrase, ".");
}

static void say_routes(dt_phrase *phrase, const dt_route_changes *routes)
{
    size_t count = routes->list.count;
    size_t listed = 0;
    for (size_t bytes = 0; listed < DT_MIN(count, (size_t)LISTED_ROUTES) && bytes < LIST_BYTES;)
        bytes += routes->list.items[listed++].name.length;
    if (count > 1 && count == routes->route_count)
        dt_say(phrase, "All ");
    else
        dt_say(phrase, "%s of ", dt_count_text((int64_t)count).text);
    dt_say_counted(phrase, routes->route_count, "route");
    dt_say(phrase, " %s%s: ", count == 1 ? "changes" : "change",
           listed < count ? ", most of all" : "");
    for (size_t i = 0; i < listed; i++)
        dt_say(phrase, "%s%.*s", dt_list_joint(i, listed), DT_STR_ARGS(routes->list.items[i].name));
    dt_say(phrase, ".");
}

static void say_patterns(dt_phrase *phrase, const dt_release_diff *diff)
{
    const uint32_t *counts = diff->patterns.counts;
    size_t count = 0;
    for (dt_pattern_change_kind kind = 0; kind < DT_PATTERN_CHANGE_KINDS; kind++)
        count += counts[kind] > 0;
    dt_say(phrase, "Route Patterns (stop sequences), on common dates or not: ");
    size_t said = 0;
    for (dt_pattern_change_kind kind = 0; kind < DT_PATTERN_CHANGE_KINDS; kind++) {
        if (counts[kind] == 0)
            continue;
        dt_say(phrase, "%s%s ", dt_list_joint(said++, count), dt_count_text(counts[kind]).text);
        if (kind != DT_PATTERN_MOVED)
            dt_say(phrase, "%s",
                   kind == DT_PATTERN_SAME ? "the same" : dt_pattern_change_name(kind));
        else if (diff->path_tolerance != DT_UNSET)
            dt_say(phrase, "moved within the tolerances");
        else
            dt_say(phrase, "with stops moved by up to %s m",
                   dt_plain_text(diff->patterns.stop_tolerance).text);
    }
    dt_say(phrase, ".");
}

/* Dates on which a release is only partly filled in would pass for a cut or a gain in service. */
static void say_thin_ends(dt_opening *opening, const dt_release_diff *diff)
{
    static const char *const subjects[] = {"The old release", "The new release"};
    const dt_period *complete = diff->complete;
    bool are_alike = complete[DT_BEFORE].first == complete[DT_AFTER].first &&
                     complete[DT_BEFORE].last == complete[DT_AFTER].last;
    dt_day_pair changed = gather(diff, dt_pair_differs);
    for (int release = are_alike ? DT_AFTER : DT_BEFORE; release < DT_RELEASES; release++)
        if (changed.first_date < complete[release].first ||
            changed.last_date > complete[release].last)
            dt_say_thin_ends(dt_next_sentence(opening),
                             are_alike ? "Each release" : subjects[release], complete[release]);
}

static void say_limits(dt_opening *opening, const dt_release_diff *diff)
{
    if (dt_typical_days_differ(diff))
        dt_say(dt_next_sentence(opening),
               "The typical days differ, because of dates that only one release covers.");
    dt_say(dt_next_sentence(opening), "Not compared: %snames, shapes, fares and transfers.",
           diff->feeds[DT_AFTER]->times == DT_TIMES_ALL
               ? ""
               : "times at stops between the first and the last (add --times all), ");
}

void dt_open_diff(const dt_release_diff *diff, dt_opening *opening)
{
    if (dt_diff_is_by_date(diff))
        say_changed_dates(dt_next_sentence(opening), diff);
    else
        say_changed_days(dt_next_sentence(opening), diff);
    if (diff->changed_count > 0) {
        say_amount(dt_next_sentence(opening), diff);
        say_lost_service(opening, diff);
        say_kinds(dt_next_sentence(opening), &diff->routes);
        say_routes(dt_next_sentence(opening), &diff->routes);
    }
    say_patterns(dt_next_sentence(opening), diff);
    if (diff->changed_count == 0)
        say_limits(opening, diff);
    else
        say_thin_ends(opening, diff);
}
