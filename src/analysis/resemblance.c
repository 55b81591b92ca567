#include "analysis/resemblance.h"

#include "analysis/typical_days.h"
#include "base/number_text.h"
#include "compare/matching.h"
#include "compare/metrics.h"

enum {
    RETIMING_SECONDS = 300
};

static uint32_t next_spec(const dt_schedules *schedules, uint32_t daytype, uint32_t spec)
{
    while (spec < schedules->spec_count && !dt_spec_runs_on(schedules, spec, daytype))
        spec++;
    return spec;
}

/* For DayTypes of one size. Pairing trips in order is cheap, and errs only towards saying no. */
static bool is_retiming(const dt_schedules *schedules, uint32_t daytype, uint32_t model)
{
    for (uint32_t i = 0, own = 0, other = 0; i < schedules->sizes[model]; i++, own++, other++) {
        own = next_spec(schedules, daytype, own);
        other = next_spec(schedules, model, other);
        const dt_spec *a = &schedules->specs[own];
        const dt_spec *b = &schedules->specs[other];
        if (a->pattern != b->pattern ||
            llabs((int64_t)a->departure - b->departure) > RETIMING_SECONDS ||
            llabs((int64_t)a->arrival - b->arrival) > RETIMING_SECONDS)
            return false;
    }
    return true;
}

/* A timetable that only gains or only loses trips is easy to recognise, so it may differ more. */
static bool resembles(dt_resemblance resemblance)
{
    return resemblance.is_retimed ||
           resemblance.distance <= (resemblance.added && resemblance.removed ? 0.2 : 0.4);
}

static dt_weekdays days_typified(const dt_typical_days *typical, uint32_t daytype)
{
    dt_weekdays weekdays = 0;
    for (int weekday = 0; weekday < 7; weekday++)
        if (typical->daytype[dt_day_kind_of(weekday)] == daytype)
            weekdays |= 1U << weekday;
    return weekdays;
}

static void offer(const dt_schedules *schedules, const dt_typical_days *typical, uint32_t model,
                  uint32_t *shared, dt_resemblance *resemblances)
{
    dt_count_shared(schedules, model, shared);
    for (uint32_t daytype = 0; daytype < schedules->daytype_count; daytype++) {
        uint32_t size = schedules->sizes[daytype];
        dt_resemblance resemblance = {
            .typical_of = days_typified(typical, model),
            .added = size - shared[daytype],
            .removed = schedules->sizes[model] - shared[daytype],
            .distance = dt_schedule_distance(size, schedules->sizes[model], shared[daytype]),
        };
        resemblance.is_retimed = daytype != model && size == schedules->sizes[model] &&
                                 is_retiming(schedules, daytype, model);
        dt_resemblance *best = &resemblances[daytype];
        if (resembles(resemblance) && (!best->typical_of || resemblance.distance < best->distance))
            *best = resemblance;
    }
}

dt_resemblance *dt_find_resemblances(const dt_feed *feed, dt_error *error)
{
    dt_typical_days typical;
    if (!dt_find_typical_days(feed, dt_options_or_defaults(NULL), &typical, error))
        return NULL;
    uint32_t count = feed->schedules.daytype_count;
    uint32_t *shared = DT_NEW(uint32_t, count, error);
    dt_resemblance *resemblances = shared ? DT_NEW(dt_resemblance, count, error) : NULL;
    for (size_t kind = 0; resemblances && kind < DT_DAY_KINDS; kind++)
        if (typical.daytype[kind] != DT_NONE)
            offer(&feed->schedules, &typical, typical.daytype[kind], shared, resemblances);
    free(shared);
    return resemblances;
}

static const char *service_name(dt_weekdays typical_of)
{
    if (typical_of == DT_EVERY_DAY)
        return "daily";
    if (typical_of == DT_WEEKEND)
        return "weekend";
    return dt_weekdays_noun(typical_of & DT_MON_TO_FRI ? DT_MON_TO_FRI : typical_of);
}

void dt_say_difference(dt_phrase *phrase, uint32_t added, uint32_t removed)
{
    if (added == 0 && removed == 0)
        return;
    if (added == removed) {
        dt_say(phrase, " with ");
        dt_say_counted(phrase, added, "trip");
        dt_say(phrase, " changed");
        return;
    }
    dt_say(phrase, added ? " plus " : " less ");
    dt_say_counted(phrase, added ? added : removed, "trip");
    if (added && removed)
        dt_say(phrase, ", less %s", dt_count_text(removed).text);
}

void dt_say_resemblance(dt_phrase *phrase, dt_resemblance resemblance)
{
    dt_say(phrase, "%s service", service_name(resemblance.typical_of));
    if (!resemblance.is_retimed) {
        dt_say_difference(phrase, resemblance.added, resemblance.removed);
        return;
    }
    dt_say(phrase, " with ");
    dt_say_counted(phrase, resemblance.added, "trip");
    dt_say(phrase, " retimed");
}
