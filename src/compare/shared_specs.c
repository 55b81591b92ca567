/* Exact intersections: two DayTypes share a whole group of specifications or none of it. */
#include "compare/match_matrix.h"

enum {
    GROUPS_BETWEEN_REPORTS = 256
};

static void add_group(const dt_schedules *schedules, size_t group, uint32_t *shared)
{
    const uint64_t *daytypes = dt_bit_row(&schedules->group_daytypes, group);
    uint32_t size = schedules->group_size[group];
    for (size_t w = 0; w < schedules->group_daytypes.stride; w++)
        for (uint64_t word = daytypes[w]; word;)
            shared[w * 64 + dt_bits_pop(&word)] += size;
}

void dt_count_shared(const dt_schedules *schedules, uint32_t daytype, uint32_t *shared)
{
    memset(shared, 0, schedules->daytype_count * sizeof *shared);
    const uint64_t *groups = dt_bit_row(&schedules->daytype_groups, daytype);
    for (size_t w = 0; w < schedules->daytype_groups.stride; w++)
        for (uint64_t word = groups[w]; word;)
            add_group(schedules, w * 64 + dt_bits_pop(&word), shared);
}

bool dt_add_shared_specs(const dt_schedules *schedules, const dt_options *options,
                         dt_match_matrix *matrix, dt_error *error)
{
    const dt_bit_matrix *groups = &schedules->group_daytypes;
    uint32_t *row = DT_NEW(uint32_t, schedules->daytype_count, error);
    bool ok = row != NULL;
    for (size_t group = 0; ok && group < groups->rows; group++) {
        memset(row, 0, schedules->daytype_count * sizeof *row);
        add_group(schedules, group, row);
        dt_match_matrix_add_to_rows(matrix, dt_bit_row(groups, group), row, NULL);
        ok = group % GROUPS_BETWEEN_REPORTS != 0 ||
             dt_report_progress(options, "comparing DayTypes", group, groups->rows, error);
    }
    free(row);
    return ok;
}
