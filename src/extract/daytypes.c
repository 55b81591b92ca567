/* Two slots are one DayType when no group of specifications tells them apart. */
#include "base/parallel.h"
#include "extract/extraction.h"

enum {
    DAYTYPES_PER_TASK = 32
};

/* Leaves a row for each slot in `daytype_groups`. */
static bool list_groups_by_slot(dt_extraction *work)
{
    dt_bit_matrix by_group;
    if (!dt_bit_matrix_init(&by_group, dt_intern_count(&work->group_slots),
                            work->feed->timeline.slot_count, work->error))
        return false;
    for (uint32_t group = 0; group < by_group.rows; group++) {
        dt_str set = dt_intern_get(&work->group_slots, group);
        memcpy(dt_bit_row(&by_group, group), set.data, set.length);
    }
    dt_intern_free(&work->group_slots);
    bool ok =
        dt_bit_matrix_transpose(&by_group, &work->feed->schedules.daytype_groups, work->error);
    dt_bit_matrix_free(&by_group);
    return ok;
}

static void drop_empty_schedule(dt_feed *feed)
{
    dt_bit_matrix *schedules = &feed->schedules.daytype_groups;
    uint32_t empty = 0;
    while (empty < schedules->rows && dt_bits_any(dt_bit_row(schedules, empty), schedules->stride))
        empty++;
    if (empty == schedules->rows)
        return;
    schedules->rows--;
    memmove(dt_bit_row(schedules, empty), dt_bit_row(schedules, (size_t)empty + 1),
            (schedules->rows - empty) * schedules->stride * sizeof(uint64_t));
    for (uint32_t *daytype = feed->slot_daytype;
         daytype < feed->slot_daytype + feed->timeline.slot_count; daytype++)
        *daytype = *daytype == empty ? DT_NONE : *daytype - (*daytype > empty);
}

static void count_dates(dt_extraction *work, dt_span span, uint32_t offset)
{
    dt_feed *feed = work->feed;
    uint32_t slot = span.first_slot + offset;
    if (feed->slot_daytype[slot] == DT_NONE)
        return;
    dt_daytype *daytype = &feed->daytypes[feed->slot_daytype[slot]];
    uint32_t count = dt_span_slot_dates(span, offset);
    dt_day first = span.first + (dt_day)offset;
    dt_day last = first + 7 * ((dt_day)count - 1);
    if (daytype->date_count == 0)
        *daytype = (dt_daytype){.first_date = first,
                                .last_date = last,
                                .first_slot = slot,
                                .duplicate_count = work->slot_duplicates[slot]};
    daytype->last_date = DT_MAX(daytype->last_date, last);
    daytype->date_count += count;
    daytype->weekday_dates[dt_weekday(first)] += count;
    feed->last_date = DT_MAX(feed->last_date, last);
    feed->date_count += count;
}

static bool sum_groups(void *context, size_t task, unsigned worker, dt_error *error)
{
    (void)worker, (void)error;
    const dt_extraction *work = context;
    dt_schedules *schedules = &work->feed->schedules;
    size_t end = DT_MIN((task + 1) * DAYTYPES_PER_TASK, schedules->daytype_count);
    for (size_t daytype = task * DAYTYPES_PER_TASK; daytype < end; daytype++) {
        const uint64_t *groups = dt_bit_row(&schedules->daytype_groups, daytype);
        uint32_t size = 0;
        int64_t seconds = 0;
        for (size_t word = 0; word < schedules->daytype_groups.stride; word++) {
            for (uint64_t bits = groups[word]; bits;) {
                size_t group = word * 64 + dt_bits_pop(&bits);
                size += schedules->group_size[group];
                seconds += work->group_seconds[group];
            }
        }
        schedules->sizes[daytype] = size;
        work->feed->daytypes[daytype].service_seconds = seconds;
    }
    return true;
}

bool dt_find_daytypes(dt_extraction *work)
{
    dt_feed *feed = work->feed;
    dt_schedules *schedules = &feed->schedules;
    feed->slot_daytype = DT_NEW(uint32_t, feed->timeline.slot_count, work->error);
    /* Slots are in the order of their first dates, so the distinct ones come out numbered right. */
    if (!feed->slot_daytype || !list_groups_by_slot(work) ||
        !dt_bit_matrix_distinct(&schedules->daytype_groups, feed->slot_daytype, work->error))
        return false;
    drop_empty_schedule(feed);
    schedules->daytype_count = (uint32_t)schedules->daytype_groups.rows;
    schedules->sizes = DT_NEW(uint32_t, schedules->daytype_count, work->error);
    feed->daytypes = DT_NEW(dt_daytype, schedules->daytype_count, work->error);
    if (!schedules->sizes || !feed->daytypes ||
        !dt_bit_matrix_transpose(&schedules->daytype_groups, &schedules->group_daytypes,
                                 work->error))
        return false;
    feed->last_date = DT_FIRST_DAY;
    for (uint32_t i = 0; i < feed->timeline.span_count; i++)
        for (uint32_t offset = 0; offset < dt_span_slot_count(feed->timeline.spans[i]); offset++)
            count_dates(work, feed->timeline.spans[i], offset);
    feed->first_date = feed->daytypes[0].first_date;
    if (!dt_is_filtered(work->options))
        feed->unfiltered = feed->covered = (dt_period){feed->first_date, feed->last_date};
    return dt_parallel_for(work->options, "counting trips",
                           dt_task_count(schedules->daytype_count, DAYTYPES_PER_TASK), sum_groups,
                           work, work->error);
}
