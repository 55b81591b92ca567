#include "analysis/holidays/yearly_rule.h"

#include "base/memory.h"
#include "base/number.h"

static bool has_any(dt_positions positions)
{
    return positions.from_start || positions.from_end;
}

static bool has_position(dt_positions positions, int from_start, int from_end)
{
    return ((positions.from_start >> from_start) | (positions.from_end >> from_end)) & 1;
}

static bool add_position(dt_positions *positions, dt_str text, int least, int most)
{
    int64_t position = 0;
    if (!dt_parse_whole(text, &position) || position == 0 || position < least || position > most)
        return false;
    if (position > 0)
        positions->from_start |= UINT64_C(1) << position;
    else
        positions->from_end |= UINT64_C(1) << -position;
    return true;
}

/* "MO", "2MO" or "-1MO". */
static bool add_weekday(dt_yearly_rule *rule, dt_str text)
{
    static const char *const names[] = {"MO", "TU", "WE", "TH", "FR", "SA", "SU"};
    for (size_t weekday = 0; weekday < 7; weekday++) {
        if (!dt_str_ends_any_case(text, names[weekday]))
            continue;
        if (text.length > 2)
            return add_position(&rule->weekdays[weekday], (dt_str){text.data, text.length - 2}, -53,
                                53);
        rule->weekdays[weekday].from_start = UINT64_MAX;
        return true;
    }
    return false;
}

static bool add_value(dt_yearly_rule *rule, dt_str name, dt_str value)
{
    if (dt_str_is_any_case(name, "INTERVAL"))
        return dt_parse_whole(value, &rule->interval) && rule->interval > 0;
    if (dt_str_is_any_case(name, "COUNT"))
        return dt_parse_whole(value, &rule->count) && rule->count > 0;
    if (dt_str_is_any_case(name, "UNTIL"))
        return dt_parse_date(dt_take_until(&value, 'T'), &rule->until);
    if (dt_str_is_any_case(name, "BYMONTH"))
        return add_position(&rule->months, value, 1, 12);
    if (dt_str_is_any_case(name, "BYMONTHDAY"))
        return add_position(&rule->month_days, value, -31, 31);
    if (dt_str_is_any_case(name, "BYDAY"))
        return add_weekday(rule, value);
    return dt_str_is_any_case(name, "WKST");
}

static bool names_weekdays(const dt_yearly_rule *rule)
{
    for (size_t weekday = 0; weekday < 7; weekday++)
        if (has_any(rule->weekdays[weekday]))
            return true;
    return false;
}

/* What a rule leaves open is as on the event's first date. */
static void fill_in(dt_yearly_rule *rule, dt_civil start)
{
    bool names_days = has_any(rule->month_days) || names_weekdays(rule);
    rule->counts_within_year = !has_any(rule->months);
    if (!has_any(rule->months))
        rule->months.from_start = names_days ? UINT64_MAX : UINT64_C(1) << start.month;
    if (!names_days)
        rule->month_days.from_start = UINT64_C(1) << start.day;
}

bool dt_parse_yearly_rule(dt_str text, dt_day start, dt_yearly_rule *rule)
{
    *rule = (dt_yearly_rule){.interval = 1, .count = INT64_MAX, .until = DT_LAST_DAY};
    bool is_yearly = false;
    while (text.length > 0) {
        dt_str values = dt_take_until(&text, ';');
        dt_str name = dt_take_until(&values, '=');
        if (dt_str_is_any_case(name, "FREQ"))
            is_yearly = dt_str_is_any_case(values, "YEARLY");
        else
            while (values.length > 0)
                if (!add_value(rule, name, dt_take_until(&values, ',')))
                    return false;
    }
    fill_in(rule, dt_day_to_civil(start));
    return is_yearly;
}

/* `month` may be 13. */
static dt_day first_of_month(int year, int month)
{
    dt_day day = 0;
    dt_civil civil = month > 12 ? (dt_civil){year + 1, 1, 1} : (dt_civil){year, month, 1};
    return dt_day_from_civil(civil, &day) ? day : DT_LAST_DAY + 1;
}

static bool gives(const dt_yearly_rule *rule, dt_civil civil, dt_day day)
{
    dt_day end = first_of_month(civil.year, civil.month + 1);
    if (has_any(rule->month_days) && !has_position(rule->month_days, civil.day, end - day))
        return false;
    if (!names_weekdays(rule))
        return true;
    dt_day first = first_of_month(civil.year, rule->counts_within_year ? 1 : civil.month);
    if (rule->counts_within_year)
        end = first_of_month(civil.year, 13);
    return has_position(rule->weekdays[dt_weekday(day)], (day - first) / 7 + 1,
                        (end - 1 - day) / 7 + 1);
}

dt_day dt_next_yearly_date(const dt_yearly_rule *rule, dt_day start, dt_day day, dt_day last)
{
    int first_year = dt_day_to_civil(start).year;
    for (day++; day <= DT_MIN(last, rule->until);) {
        dt_civil civil = dt_day_to_civil(day);
        if ((civil.year - first_year) % rule->interval != 0)
            day = first_of_month(civil.year, 13);
        else if (!has_position(rule->months, civil.month, 0))
            day = first_of_month(civil.year, civil.month + 1);
        else if (gives(rule, civil, day))
            return day;
        else
            day++;
    }
    return last + 1;
}
