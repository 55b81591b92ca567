/* A label takes the first form that fits: a few dates by name, a weekly rule with its exceptions,
 * or a count of scattered dates. docs/commands/summary.md lists the forms. */
#include "analysis/labels.h"

#include "analysis/date_rule.h"
#include "analysis/resemblance.h"

#include <stdio.h>

enum {
    MOST_NAMED_DATES = 3,
    MOST_HOLIDAYS_IN_A_ROW = 14
};

typedef struct {
    const dt_date_list *dates;
    dt_resemblance resemblance;
    bool with_year;
    int32_t feed_days; /* from the first date of the feed to the last */
    dt_phrase phrase;
} labeller;

/* As on a holiday: most of the dates run what is typical of other days of the week. */
static bool borrows_service(const labeller *label)
{
    dt_weekdays typical_of = label->resemblance.typical_of;
    return typical_of && 2 * dt_dates_on(label->dates, typical_of) < label->dates->date_count;
}

static bool is_like_holidays(const labeller *label)
{
    return borrows_service(label) && label->dates->date_count <= MOST_HOLIDAYS_IN_A_ROW;
}

/* Many trips gained and lost against the same kind of day tell a reader little. */
static bool is_slight_variant(dt_resemblance resemblance)
{
    if (resemblance.added && resemblance.removed && !resemblance.is_retimed)
        return resemblance.distance <= 0.05 ||
               DT_MIN(resemblance.added, resemblance.removed) * 10 <=
                   DT_MAX(resemblance.added, resemblance.removed);
    return resemblance.added || resemblance.removed;
}

static void say_resemblance(labeller *label)
{
    dt_say(&label->phrase, ", ");
    dt_say_resemblance(&label->phrase, label->resemblance);
}

static void say_named_dates(labeller *label)
{
    const dt_date_list *dates = label->dates;
    dt_day days[MOST_NAMED_DATES];
    for (size_t i = 0; i < dates->entry_count; i++)
        days[i] = dates->entries[i].day;
    dt_say_days(&label->phrase, days, dates->entry_count, true, label->with_year);
    if ((is_slight_variant(label->resemblance) && dates->date_count == 1) || borrows_service(label))
        say_resemblance(label);
}

static void say_exceptions(labeller *label, uint32_t count, dt_day only, bool with_year,
                           const char *noun)
{
    if (count == 1)
        dt_say_date(&label->phrase, only, with_year);
    else
        dt_say_counted(&label->phrase, count, noun);
}

static void say_rule(labeller *label, const dt_date_rule *rule)
{
    bool spans_years = dt_day_to_civil(rule->ranges[0].first).year !=
                       dt_day_to_civil(rule->ranges[rule->range_count - 1].last).year;
    bool repeats_year = label->with_year && spans_years;
    dt_say(&label->phrase, "%s%s, ", dt_weekdays_text(rule->weekdays).text,
           rule->alternate_weeks ? " in alternate weeks" : "");
    for (size_t i = 0; i < rule->range_count; i++) {
        dt_say(&label->phrase, "%s", dt_list_joint(i, rule->range_count));
        dt_say_period(&label->phrase, rule->ranges[i], "to",
                      i + 1 == rule->range_count ? label->with_year : repeats_year);
    }
    if (rule->missing > 0) {
        dt_say(&label->phrase, ", except ");
        say_exceptions(label, rule->missing, rule->missing_date, repeats_year, "date");
    }
    if (rule->extra > 0) {
        bool on_other_days = !(rule->extra_weekdays & rule->weekdays);
        dt_say(&label->phrase, ", plus ");
        say_exceptions(label, rule->extra, rule->extra_date, label->with_year,
                       on_other_days ? dt_weekdays_noun(rule->extra_weekdays) : "date");
    }
    if (is_like_holidays(label))
        say_resemblance(label);
}

/* Of dates that are spread over most of the feed, the first and the last say little. */
static void say_scattered(labeller *label)
{
    const dt_date_list *dates = label->dates;
    dt_period period = {dates->entries[0].day, dates->entries[dates->entry_count - 1].day};
    bool is_spread = 2 * (period.last - period.first) > label->feed_days;
    dt_say_counted(&label->phrase, dates->date_count, dt_weekdays_noun(dates->weekdays));
    if (borrows_service(label) || (is_spread && is_slight_variant(label->resemblance))) {
        say_resemblance(label);
        return;
    }
    dt_say(&label->phrase, " between ");
    dt_say_period(&label->phrase, period, "and", label->with_year);
}

/* A few dates, or holidays, take a rule only when it is plain. */
static bool is_worth_saying(const labeller *label, const dt_date_rule *rule)
{
    uint32_t count = label->dates->date_count;
    bool is_plain = dt_rule_clauses(rule) == 0 && dt_weekday_stretches(rule->weekdays) == 1;
    return count >= MOST_NAMED_DATES &&
           (is_plain || (count > MOST_NAMED_DATES && !is_like_holidays(label)));
}

static dt_label label_of(labeller label)
{
    const dt_date_list *dates = label.dates;
    dt_date_rule rule;
    bool has_rule = dt_fit_date_rule(dates, &rule) && is_worth_saying(&label, &rule);
    size_t most_named = MOST_NAMED_DATES - (size_t)borrows_service(&label);
    if (has_rule)
        say_rule(&label, &rule);
    else if (dates->date_count <= most_named)
        say_named_dates(&label);
    else
        say_scattered(&label);

    dt_label out = {0};
    memcpy(out.text, label.phrase.text, DT_MIN(label.phrase.length, sizeof out.text - 1));
    bool is_mixed = !has_rule && dates->weekdays == DT_EVERY_DAY;
    (void)snprintf(out.weekdays, sizeof out.weekdays, "%s",
                   is_mixed ? "Any day"
                            : dt_weekdays_text(has_rule ? rule.weekdays : dates->weekdays).text);
    return out;
}

/* Within one year, a day and a month name one date. */
static bool needs_years(const dt_feed *feed)
{
    dt_civil first = dt_day_to_civil(feed->first_date);
    dt_civil last = dt_day_to_civil(feed->last_date);
    return (last.year - first.year) * 10000 + (last.month - first.month) * 100 + last.day -
               first.day >=
           10000;
}

dt_label *dt_labels(const dt_feed *feed, dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    dt_date_lists lists;
    dt_resemblance *resemblances =
        dt_list_dates(feed, &lists, error) ? dt_find_resemblances(feed, error) : NULL;
    dt_label *labels = resemblances ? DT_NEW(dt_label, count, error) : NULL;
    for (uint32_t daytype = 0; labels && daytype < count; daytype++)
        labels[daytype] = label_of((labeller){.dates = &lists.of_daytype[daytype],
                                              .resemblance = resemblances[daytype],
                                              .with_year = needs_years(feed),
                                              .feed_days = feed->last_date - feed->first_date});
    dt_date_lists_free(&lists);
    free(resemblances);
    return labels;
}
