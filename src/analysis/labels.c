/* A label takes the first form that fits: a few dates by name, a weekly rule with its exceptions,
 * or a count of scattered dates. docs/commands/summary.md lists the forms. */
#include "analysis/labels.h"

#include "analysis/date_rule.h"
#include "analysis/resemblance.h"

#include <stdio.h>

enum {
    MOST_NAMED_DATES = 3
};

typedef struct {
    const dt_date_list *dates;
    dt_resemblance resemblance;
    bool with_year;
    dt_phrase phrase;
} labeller;

/* As on a holiday: most of the dates run what is typical of other days of the week. */
static bool borrows_service(const labeller *label)
{
    dt_weekdays typical_of = label->resemblance.typical_of;
    return typical_of && 2 * dt_dates_on(label->dates, typical_of) < label->dates->date_count;
}

/* Many trips gained and lost against the same kind of day tell a reader little. */
static bool is_slight_variant(dt_resemblance resemblance)
{
    if (resemblance.added && resemblance.removed)
        return resemblance.distance <= 0.05;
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

static void say_exceptions(labeller *label, const char *word, uint32_t count, dt_day only,
                           const char *noun)
{
    if (count == 0)
        return;
    dt_say(&label->phrase, ", %s ", word);
    if (count == 1)
        dt_say_date(&label->phrase, only, label->with_year);
    else
        dt_say_counted(&label->phrase, count, noun);
}

static void say_rule(labeller *label, const dt_date_rule *rule)
{
    dt_say(&label->phrase, "%s%s, ", dt_weekdays_text(rule->weekdays).text,
           rule->alternate_weeks ? " in alternate weeks" : "");
    for (size_t i = 0; i < rule->range_count; i++) {
        dt_say(&label->phrase, "%s", dt_list_joint(i, rule->range_count));
        dt_say_period(&label->phrase, rule->ranges[i], "to", label->with_year);
    }
    say_exceptions(label, "except", rule->missing, rule->missing_date, "date");
    bool on_other_days = !(rule->extra_weekdays & rule->weekdays);
    say_exceptions(label, "plus", rule->extra, rule->extra_date,
                   on_other_days ? dt_weekdays_noun(rule->extra_weekdays) : "date");
    if (borrows_service(label) && rule->range_count == 1)
        say_resemblance(label);
}

static void say_scattered(labeller *label)
{
    const dt_date_list *dates = label->dates;
    dt_say_counted(&label->phrase, dates->date_count, dt_weekdays_noun(dates->weekdays));
    if (borrows_service(label)) {
        say_resemblance(label);
        return;
    }
    dt_period period = {dates->entries[0].day, dates->entries[dates->entry_count - 1].day};
    dt_say(&label->phrase, " between ");
    dt_say_period(&label->phrase, period, "and", label->with_year);
}

/* A rule for so few dates is only shorter than their names when it is plain. */
static bool is_worth_saying(const dt_date_rule *rule, const dt_date_list *dates)
{
    return dates->date_count > MOST_NAMED_DATES ||
           (dates->date_count == MOST_NAMED_DATES && !rule->missing && !rule->extra &&
            rule->range_count == 1 && dt_weekday_stretches(rule->weekdays) == 1);
}

static dt_label label_of(labeller label)
{
    const dt_date_list *dates = label.dates;
    dt_date_rule rule;
    bool has_rule = dt_fit_date_rule(dates, &rule) && is_worth_saying(&rule, dates);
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
                                              .with_year = needs_years(feed)});
    dt_date_lists_free(&lists);
    free(resemblances);
    return labels;
}
