#include "output/figure/axis.h"

#include "base/memory.h"
#include "base/number_text.h"

#include <math.h>
#include <stdio.h>

static double step_from(const double *steps, size_t count, double least, double unit)
{
    for (size_t i = 0; i < count; i++)
        if (steps[i] * unit >= least)
            return steps[i] * unit;
    return dt_round_step(least / unit / steps[count - 1]) * steps[count - 1] * unit;
}

static double choose_step(dt_axis_unit unit, double least)
{
    static const double minutes[] = {1, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440};
    static const double days[] = {1, 2, 7};
    if (unit == DT_UNIT_TIME)
        return step_from(minutes, DT_COUNT(minutes), least, 60);
    if (unit == DT_UNIT_DATE)
        return step_from(days, DT_COUNT(days), least, 1);
    return dt_round_step(unit == DT_UNIT_COUNT ? fmax(least, 1) : least);
}

static dt_number_text number_text(double value, double step)
{
    int decimals = 0;
    while (step < 0.999 && decimals < 6) {
        step *= 10;
        decimals++;
    }
    return decimals == 0 && fabs(value) < 1e18 ? dt_count_text(llround(value))
                                               : dt_fixed_text(value, decimals);
}

static dt_tick tick_at(double value, dt_axis_unit unit, double step)
{
    dt_tick tick = {.value = value};
    if (unit == DT_UNIT_DATE) {
        dt_civil civil = dt_day_to_civil((dt_day)value);
        (void)snprintf(tick.text, sizeof tick.text, "%d %s", civil.day, dt_month_name(civil.month));
    } else if (unit == DT_UNIT_TIME) {
        long minutes = lround(fabs(value) / 60);
        (void)snprintf(tick.text, sizeof tick.text, "%s%02ld:%02ld", value < 0 ? "-" : "",
                       minutes / 60, minutes % 60);
    } else {
        double factor = unit == DT_UNIT_SHARE ? 100 : 1;
        (void)snprintf(tick.text, sizeof tick.text, "%.40s%s",
                       number_text(value * factor, step * factor).text,
                       unit == DT_UNIT_SHARE ? "%" : "");
    }
    return tick;
}

/* Months differ in length, so long ranges of dates get their ticks from the calendar. */
static void tick_months(dt_axis *axis, double least_days)
{
    static const double months[] = {1, 2, 3, 6, 12};
    int step = (int)step_from(months, DT_COUNT(months), least_days / 30.4, 1);
    dt_civil start = dt_day_to_civil((dt_day)fmax(axis->least, DT_FIRST_DAY));
    for (int month = (start.year * 12 + start.month - 1) / step * step;
         axis->tick_count < DT_MAX_TICKS && month < 10000 * 12; month += step) {
        dt_day day;
        if (!dt_day_from_civil((dt_civil){month / 12, month % 12 + 1, 1}, &day) ||
            day < axis->least)
            continue;
        if (day > axis->most)
            break;
        dt_tick *tick = &axis->ticks[axis->tick_count++];
        tick->value = day;
        (void)snprintf(tick->text, sizeof tick->text, "%s%s%d",
                       step < 12 ? dt_month_name(month % 12 + 1) : "", step < 12 ? " " : "",
                       month / 12);
    }
}

dt_axis dt_axis_over(double least, double most, dt_axis_unit unit, int steps, bool ends_on_ticks)
{
    dt_axis axis = {.least = least, .most = most > least ? most : least + 1};
    double least_step = (axis.most - axis.least) / DT_MAX(steps, 1);
    if (unit == DT_UNIT_DATE && least_step > 14) {
        tick_months(&axis, least_step);
        return axis;
    }
    double step = choose_step(unit, least_step);
    /* Weeks start on Mondays, and 1970-01-05 was one. */
    double origin = unit == DT_UNIT_DATE ? 4 : 0;
    if (ends_on_ticks) {
        axis.least = origin + floor((axis.least - origin) / step + 1e-9) * step;
        axis.most = origin + ceil((axis.most - origin) / step - 1e-9) * step;
        axis.most = fmax(axis.most, axis.least + step);
    }
    double first = ceil((axis.least - origin) / step - 1e-9);
    for (int i = 0; i < DT_MAX_TICKS && origin + (first + i - 1e-9) * step <= axis.most; i++)
        axis.ticks[axis.tick_count++] = tick_at(origin + (first + i) * step, unit, step);
    return axis;
}
