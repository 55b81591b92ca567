#include "analysis/audit/findings.h"

#include "base/number_text.h"

enum {
    MOST_DATES_SAID = 4
};

static const char *const names[DT_FINDING_KINDS][2] = {
    [DT_FINDING_INCOMPLETE] = {"incomplete", "Incomplete"},
    [DT_FINDING_GAP] = {"gap", "Gap"},
    [DT_FINDING_THIN_DAY] = {"thin_day", "Thin day"},
    [DT_FINDING_HOLIDAY] = {"ordinary_holiday", "Holiday"},
    [DT_FINDING_ONE_OFF] = {"one_off", "One-off"},
    [DT_FINDING_SMALL_SHIFTS] = {"small_shifts", "Shifts"},
    [DT_FINDING_DUPLICATE_TRIPS] = {"duplicate_trips", "Duplicates"},
};

const char *dt_finding_code(dt_finding_kind kind)
{
    return names[kind][0];
}

const char *dt_finding_title(dt_finding_kind kind)
{
    return names[kind][1];
}

/* Keeps `day` if it is among the earliest, of which there are `kept` so far. */
static bool keep_date(dt_finding *finding, uint32_t kept, dt_day day)
{
    if (kept >= DT_FINDING_DATES && day > finding->dates[DT_FINDING_DATES - 1])
        return false;
    uint32_t at = DT_MIN(kept, DT_FINDING_DATES - 1U);
    for (; at > 0 && finding->dates[at - 1] > day; at--)
        finding->dates[at] = finding->dates[at - 1];
    finding->dates[at] = day;
    return true;
}

void dt_finding_add(dt_finding *finding, dt_slot dates, uint64_t trips)
{
    dt_day last = dates.first + 7 * (dt_day)(dates.date_count - 1);
    bool is_first = finding->date_count == 0;
    finding->daytype = is_first || finding->daytype == dates.daytype ? dates.daytype : DT_NONE;
    finding->last_date = is_first ? last : DT_MAX(finding->last_date, last);
    uint32_t kept = finding->date_count;
    for (dt_day day = dates.first; day <= last && keep_date(finding, kept, day); day += 7)
        kept++;
    finding->date_count += dates.date_count;
    finding->weekdays |= dt_weekday_bit(dates.first);
    finding->trips += trips * dates.date_count;
}

void dt_finding_say_dates(dt_finding *finding)
{
    uint32_t count = finding->date_count;
    uint32_t said = count <= MOST_DATES_SAID ? count : MOST_DATES_SAID - 1;
    dt_say_days(&finding->message, finding->dates, said, said == count, true);
    if (said < count)
        dt_say(&finding->message, " and %s more", dt_count_text(count - said).text);
}

dt_finding *dt_finding_at(dt_findings *findings, uint32_t *index, dt_finding_kind kind,
                          dt_error *error)
{
    if (*index == DT_NONE) {
        if (!DT_PUSH(*findings, dt_finding_of(kind), error))
            return NULL;
        *index = (uint32_t)findings->count - 1;
    }
    return &findings->items[*index];
}
