/* Each date takes the latest release that covers it. */
#include "analysis/history.h"

/* The reign from `day` to the next edge of a release, with DT_NONE where none covers it. */
static dt_reign reign_from(const dt_release_history *history, dt_day day)
{
    dt_reign reign = {{day, DT_LAST_DAY}, DT_NONE};
    for (uint32_t i = history->release_count; i-- > 0 && reign.release == DT_NONE;) {
        dt_period period = history->releases[i].period;
        if (period.first > day) {
            reign.period.last = period.first - 1;
        } else if (period.last >= day) {
            reign.period.last = DT_MIN(reign.period.last, period.last);
            reign.release = i;
        }
    }
    return reign;
}

bool dt_find_reigns(dt_release_history *history, dt_error *error)
{
    for (dt_day day = history->releases[0].period.first; day <= DT_LAST_DAY;) {
        dt_reign reign = reign_from(history, day);
        day = reign.period.last + 1;
        if (reign.release == DT_NONE)
            continue;
        if (!DT_PUSH(history->reigns, reign, error))
            return false;
        history->releases[reign.release].dates_in_force += (uint32_t)(day - reign.period.first);
        history->date_count += (uint32_t)(day - reign.period.first);
    }
    return true;
}

static uint32_t release_on(const dt_release_history *history, dt_day day)
{
    size_t low = 0;
    size_t high = history->reigns.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        dt_reign reign = history->reigns.items[middle];
        if (day < reign.period.first)
            high = middle;
        else if (day > reign.period.last)
            low = middle + 1;
        else
            return reign.release;
    }
    return DT_NONE;
}

static uint32_t daytype_on(const dt_release *release, dt_day day)
{
    uint32_t slot = dt_timeline_slot(&release->timeline, day);
    return slot == DT_NONE ? DT_NONE : release->slot_daytype[slot];
}

static void compare_with_previous(const dt_release *release, dt_day day, dt_history_date *date)
{
    const dt_release *before = release - 1;
    date->is_same_date = day <= before->period.last;
    date->has_previous = date->is_same_date || date->daytype != DT_NONE;
    if (date->is_same_date) {
        const dt_day_pairs *pairs = &release->step.dates;
        date->previous_daytype = daytype_on(before, day);
        dt_daytype_pair daytypes = {date->previous_daytype, date->daytype};
        date->overlap = pairs->list.items[dt_day_pairs_find(pairs, daytypes)].overlap;
    } else {
        date->previous_daytype = dt_release_daytype(release, date->daytype)->nearest;
        date->overlap = dt_release_daytype(release, date->daytype)->overlap;
    }
}

dt_history_date dt_history_on(const dt_release_history *history, dt_day day)
{
    dt_history_date date = {
        .release = release_on(history, day), .daytype = DT_NONE, .previous_daytype = DT_NONE};
    if (date.release == DT_NONE)
        return date;
    date.daytype = daytype_on(&history->releases[date.release], day);
    if (date.release > 0)
        compare_with_previous(&history->releases[date.release], day, &date);
    return date;
}
