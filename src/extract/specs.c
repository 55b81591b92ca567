/* Collapses equal runs into specifications, and groups those by the slots in which they run. */
#include "extract/runs.h"

typedef struct {
    dt_extraction *work;
    uint32_t *service_group; /* of a specification with this service alone, or DT_NONE so far */
    uint64_t *slots;
} grouping;

static bool add_group(dt_extraction *work, const uint64_t *slots, uint32_t *group)
{
    dt_str set = {(const char *)slots, work->feed->service_slots.stride * sizeof *slots};
    return dt_intern_add(&work->group_slots, set, group, work->error) &&
           dt_check_calendar_size(work, dt_intern_count(&work->group_slots));
}

/* Adds a run's slots to those of the equal runs before it, and counts where they overlap. */
static void unite(grouping *groups, uint32_t trip)
{
    dt_feed *feed = groups->work->feed;
    const uint64_t *own = dt_bit_row(&feed->service_slots, feed->trips.list.items[trip].service);
    bool is_duplicate = false;
    for (size_t word = 0; word < feed->service_slots.stride; word++) {
        uint64_t overlap = groups->slots[word] & own[word];
        groups->slots[word] |= own[word];
        is_duplicate |= overlap != 0;
        while (overlap)
            groups->work->slot_duplicates[word * 64 + dt_bits_pop(&overlap)]++;
    }
    feed->duplicate_count += is_duplicate;
}

/* `*group` comes in as the first trip's service. */
static bool find_group(grouping *groups, const uint32_t *trips, uint32_t count, uint32_t *group)
{
    const dt_feed *feed = groups->work->feed;
    if (count > 1) {
        memset(groups->slots, 0, feed->service_slots.stride * sizeof *groups->slots);
        for (uint32_t i = 0; i < count; i++)
            unite(groups, trips[i]);
        return add_group(groups->work, groups->slots, group);
    }
    uint32_t service = *group;
    uint32_t *known = &groups->service_group[service];
    if (*known == DT_NONE &&
        !add_group(groups->work, dt_bit_row(&feed->service_slots, service), known))
        return false;
    *group = *known;
    return true;
}

static bool group_specs(dt_extraction *work)
{
    dt_feed *feed = work->feed;
    dt_schedules *schedules = &feed->schedules;
    grouping groups = {work, dt_new_indexes(feed->service_slots.rows, work->error),
                       DT_NEW(uint64_t, feed->service_slots.stride, work->error)};
    work->slot_duplicates = DT_NEW(uint32_t, feed->timeline.slot_count, work->error);
    schedules->spec_group = DT_NEW(uint32_t, schedules->spec_count, work->error);
    bool ok =
        groups.service_group && groups.slots && work->slot_duplicates && schedules->spec_group;
    /* A loop of its own lets these scattered reads overlap. */
    for (uint32_t spec = 0; ok && spec < schedules->spec_count; spec++)
        schedules->spec_group[spec] =
            feed->trips.list.items[feed->run_trips[feed->spec_runs[spec]]].service;
    for (uint32_t spec = 0; ok && spec < schedules->spec_count; spec++) {
        const uint32_t *start = feed->spec_runs + spec;
        ok = find_group(&groups, feed->run_trips + start[0], start[1] - start[0],
                        &schedules->spec_group[spec]);
    }
    free(groups.service_group);
    free(groups.slots);
    return ok;
}

static bool weigh_groups(dt_extraction *work)
{
    dt_schedules *schedules = &work->feed->schedules;
    uint32_t count = dt_intern_count(&work->group_slots);
    schedules->group_size = DT_NEW(uint32_t, count, work->error);
    work->group_seconds = DT_NEW(int64_t, count, work->error);
    if (!schedules->group_size || !work->group_seconds)
        return false;
    for (uint32_t i = 0; i < schedules->spec_count; i++) {
        dt_spec spec = schedules->specs[i];
        schedules->group_size[schedules->spec_group[i]]++;
        work->group_seconds[schedules->spec_group[i]] += DT_MAX(spec.arrival - spec.departure, 0);
    }
    return true;
}

static bool are_equal(dt_run a, dt_run b)
{
    return a.departure == b.departure && a.arrival == b.arrival && a.timing == b.timing;
}

static bool collapse_runs(dt_extraction *work, dt_runs *runs)
{
    dt_feed *feed = work->feed;
    dt_schedules *schedules = &feed->schedules;
    uint32_t total = runs->pattern_start[feed->patterns.count];
    schedules->pattern_count = feed->patterns.count;
    schedules->pattern_start = DT_NEW(uint32_t, (size_t)schedules->pattern_count + 1, work->error);
    schedules->specs = runs->list;
    runs->list = NULL;
    feed->spec_runs = DT_NEW(uint32_t, (size_t)total + 1, work->error);
    feed->run_trips = DT_NEW(uint32_t, total, work->error);
    if (!schedules->pattern_start || !feed->spec_runs || !feed->run_trips)
        return false;
    uint32_t count = 0;
    for (uint32_t pattern = 0; pattern < schedules->pattern_count; pattern++) {
        for (uint32_t at = runs->pattern_start[pattern]; at < runs->pattern_start[pattern + 1];
             at++) {
            dt_run run = schedules->specs[at];
            feed->run_trips[at] = dt_run_trip(run);
            if (at > runs->pattern_start[pattern] && are_equal(run, schedules->specs[count - 1]))
                continue;
            feed->spec_runs[count] = at;
            schedules->specs[count++] = (dt_spec){pattern, run.departure, run.arrival, run.timing};
        }
        schedules->pattern_start[pattern + 1] = count;
    }
    feed->spec_runs[count] = total;
    schedules->spec_count = count;
    return true;
}

bool dt_find_specs(dt_extraction *work)
{
    dt_runs runs = {0};
    bool ok = dt_list_runs(work, &runs);
    /* The tables are spent, and dropping them here lowers the peak. */
    dt_tables_free(&work->tables);
    ok = ok && collapse_runs(work, &runs);
    free(runs.list);
    free(runs.pattern_start);
    return ok && group_specs(work) && weigh_groups(work);
}

void dt_schedules_free(dt_schedules *schedules)
{
    free(schedules->specs);
    free(schedules->pattern_start);
    free(schedules->spec_group);
    free(schedules->group_size);
    dt_bit_matrix_free(&schedules->group_daytypes);
    dt_bit_matrix_free(&schedules->daytype_groups);
    free(schedules->sizes);
    dt_intern_free(&schedules->timings);
    *schedules = (dt_schedules){0};
}
