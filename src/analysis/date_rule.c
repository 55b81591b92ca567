/* Every plausible set of weekdays is tried. For each, the best one or two ranges are those that
 * hold the most dates of the list less the dates that it lacks, which one pass finds. */
#include "analysis/date_rule.h"

enum {
    LEAST_ALTERNATE_WEEKS = 4,
    LEAST_DATES_FOR_TWO_CLAUSES = 10,
    UNFIT = INT32_MAX
};

typedef struct {
    const dt_date_list *dates;
    dt_date_rule best;
    uint32_t best_cost;
} rule_search;

/* Days into a fortnight that starts on a Monday. */
static unsigned fortnight_day(dt_day day)
{
    return (unsigned)(day - DT_FIRST_DAY) % 14;
}

/* The days of the fortnight on which the rule holds. */
static unsigned fortnight_of(const dt_date_rule *rule, const dt_date_list *dates)
{
    if (!rule->alternate_weeks)
        return rule->weekdays | rule->weekdays << 7;
    return rule->weekdays << (fortnight_day(dates->entries[0].day) / 7 * 7);
}

static bool holds_on(unsigned fortnight, dt_day day)
{
    return (fortnight >> fortnight_day(day)) & 1;
}

/* How many such days precede `day`, from the start of time. */
static int32_t days_before(unsigned fortnight, dt_day day)
{
    return (day - DT_FIRST_DAY) / 14 * __builtin_popcount(fortnight) +
           __builtin_popcount(fortnight & ((1U << fortnight_day(day)) - 1));
}

static const dt_period *range_with(const dt_date_rule *rule, dt_day day)
{
    for (unsigned i = 0; i < rule->range_count; i++)
        if (day >= rule->ranges[i].first && day <= rule->ranges[i].last)
            return &rule->ranges[i];
    return NULL;
}

/* Notes the missing date if just one lies from `next` up to `day`. */
static void skip_to(dt_date_rule *rule, unsigned fortnight, dt_day next, dt_day day)
{
    int32_t skipped = days_before(fortnight, day) - days_before(fortnight, next);
    if (skipped != 1)
        return;
    while (!holds_on(fortnight, next))
        next++;
    rule->missing_date = next;
}

static void count_errors(dt_date_rule *rule, const dt_date_list *dates)
{
    unsigned fortnight = fortnight_of(rule, dates);
    dt_day next = 0;
    for (size_t i = 0; i < dates->entry_count; i++) {
        dt_date_entry entry = dates->entries[i];
        const dt_period *range = range_with(rule, entry.day);
        if (!range || !holds_on(fortnight, entry.day)) {
            rule->extra += dt_entry_dates(entry);
            rule->extra_date = entry.day;
            rule->extra_weekdays |= dt_weekday_bit(entry.day);
            continue;
        }
        if (entry.day > range->first && !entry.inner_weeks)
            skip_to(rule, fortnight, next, entry.day);
        next = entry.day + 7 * (int32_t)(dt_entry_dates(entry) - 1) + 1;
    }
    for (unsigned i = 0; i < rule->range_count; i++)
        rule->missing += (uint32_t)(days_before(fortnight, rule->ranges[i].last + 1) -
                                    days_before(fortnight, rule->ranges[i].first));
    rule->missing -= dates->date_count - rule->extra;
}

/* Weekdays that straddle the weekend are seldom how a timetable was planned, unless they make a
 * working week or a weekend somewhere in the world. */
static bool is_odd(dt_weekdays weekdays)
{
    enum {
        FRI_TO_SAT = 0x30,
        SUN_TO_THU = 0x4F,
        SAT_TO_THU = 0x6F
    };
    return (weekdays & DT_WEEKEND) && (weekdays & DT_MON_TO_FRI) && weekdays != DT_MON_TO_SAT &&
           weekdays != DT_EVERY_DAY && weekdays != FRI_TO_SAT && weekdays != SUN_TO_THU &&
           weekdays != SAT_TO_THU;
}

/* A rule may leave out a third of the dates. */
static bool holds_enough(const dt_date_list *dates, uint32_t held)
{
    return 2 * (dates->date_count - held) <= held;
}

/* With enough clauses any dates fit a rule, so it takes many dates to justify them. */
static bool is_convincing(const dt_date_rule *rule, const dt_date_list *dates)
{
    uint32_t right = dates->date_count - rule->extra;
    if (rule->alternate_weeks)
        return rule->range_count == 1 && rule->extra == 0 && rule->missing * 5 <= right;
    unsigned clauses = dt_rule_clauses(rule) + is_odd(rule->weekdays);
    return rule->missing * 2 <= right && holds_enough(dates, right) &&
           clauses <= (right >= LEAST_DATES_FOR_TWO_CLAUSES ? 2 : 1);
}

/* A reader pays for each wrong date and each clause. A second range must halve the wrong dates. */
static uint32_t cost_of(const dt_date_rule *rule)
{
    uint32_t cost = rule->missing + rule->extra + (rule->missing ? 1 : 0) + (rule->extra ? 2 : 0);
    if (rule->range_count > 1)
        cost = 2 * cost + 5;
    return cost + dt_weekday_stretches(rule->weekdays) + (is_odd(rule->weekdays) ? 2 : 0);
}

static void try_rule(rule_search *search, dt_date_rule rule)
{
    if (rule.range_count == 0)
        return;
    count_errors(&rule, search->dates);
    uint32_t cost = cost_of(&rule);
    if (cost < search->best_cost && is_convincing(&rule, search->dates)) {
        search->best = rule;
        search->best_cost = cost;
    }
}

typedef struct {
    dt_date_rule rule;
    int32_t score;
} scored_rule;

/* The best rules so far with one range and with two, whose last range is still open or closed.
 * `level` rises with each date of the list and falls with each that it lacks. */
typedef struct {
    scored_rule open[2];
    scored_rule closed[2];
} range_search;

static void offer_start(scored_rule *open, scored_rule before, dt_day day, int32_t level)
{
    if (open->rule.range_count > 0 && before.score - level <= open->score)
        return;
    *open = before;
    open->score -= level;
    open->rule.ranges[open->rule.range_count++].first = day;
}

static void offer_end(scored_rule *closed, const scored_rule *open, dt_day day, int32_t level)
{
    if (open->rule.range_count == 0 || open->score + level < closed->score)
        return;
    *closed = *open;
    closed->score += level;
    closed->rule.ranges[closed->rule.range_count - 1].last = day;
}

/* Tries the rule over all its dates, over the best range and over the best two. */
static void try_ranges(rule_search *search, dt_date_rule rule)
{
    unsigned fortnight = fortnight_of(&rule, search->dates);
    range_search ranges = {0};
    dt_date_rule whole = rule;
    int32_t listed = 0;
    for (size_t i = 0; i < search->dates->entry_count; i++) {
        dt_date_entry entry = search->dates->entries[i];
        if (!holds_on(fortnight, entry.day))
            continue;
        int32_t level = 2 * listed - days_before(fortnight, entry.day);
        listed += (int32_t)dt_entry_dates(entry);
        if (entry.inner_weeks)
            continue;
        whole.ranges[0] = (dt_period){listed > 1 ? whole.ranges[0].first : entry.day, entry.day};
        whole.range_count = 1;
        if (listed > 1)
            offer_start(&ranges.open[1], ranges.closed[0], entry.day, level);
        offer_start(&ranges.open[0], (scored_rule){rule, 0}, entry.day, level);
        for (size_t k = 0; k < 2; k++)
            offer_end(&ranges.closed[k], &ranges.open[k], entry.day, level + 1);
    }
    try_rule(search, whole);
    try_rule(search, ranges.closed[0].rule);
    try_rule(search, ranges.closed[1].rule);
}

static bool is_in_alternate_weeks(const dt_date_list *dates)
{
    unsigned weeks = 1;
    for (size_t i = 1; i < dates->entry_count; i++) {
        dt_day day = dates->entries[i].day;
        dt_day before = dates->entries[i - 1].day;
        if (fortnight_day(day) / 7 != fortnight_day(before) / 7)
            return false;
        weeks += day - before > 7;
    }
    return weeks >= LEAST_ALTERNATE_WEEKS;
}

bool dt_fit_date_rule(const dt_date_list *dates, dt_date_rule *rule)
{
    rule_search search = {.dates = dates, .best_cost = UNFIT};
    dt_date_rule tried = {.alternate_weeks = is_in_alternate_weeks(dates)};
    for (tried.weekdays = dates->weekdays; tried.weekdays;
         tried.weekdays = (tried.weekdays - 1) & dates->weekdays)
        if (holds_enough(dates, dt_dates_on(dates, tried.weekdays)))
            try_ranges(&search, tried);
    /* Thursday to Tuesday without the weekend is Mon-Fri, although it has no Wednesday. */
    tried.weekdays = DT_MON_TO_FRI;
    if (!(dates->weekdays & DT_WEEKEND))
        try_ranges(&search, tried);
    *rule = search.best;
    return search.best_cost != UNFIT;
}
