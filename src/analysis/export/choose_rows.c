#include "analysis/export/plan.h"

typedef struct {
    dt_gtfs_plan *plan;
    dt_planned_file *file;
    dt_trip_finder finder;
    unsigned present[DT_MOST_RULE_COLUMNS]; /* the rule's columns that matter and the table has */
    unsigned present_count;
    uint32_t lists[2]; /* what `copies` was made for */
    dt_row_copies copies;
} chooser;

static bool begin(void *state, const dt_header *header, dt_error *error)
{
    (void)error;
    chooser *c = state;
    const dt_table_rule *rule = c->file->rule;
    for (unsigned column = 0; column < dt_rule_column_count(rule); column++)
        if (header->position[column] != DT_NONE && rule->columns[column].role != DT_ROLE_DATA)
            c->present[c->present_count++] = column;
    return true;
}

static bool allows_row(const chooser *c, unsigned column, const dt_rows *rows)
{
    dt_id_kind kind = dt_column_kind(c->file->rule, column, rows);
    dt_role role = c->file->rule->columns[column].role;
    if (kind == DT_ID_NONE || kind == DT_ID_TRIP)
        return true;
    const dt_id_set *ids = &c->plan->ids[kind];
    dt_str id = dt_rows_get(rows, column);
    if (role == DT_ROLE_NEEDED)
        return dt_id_has(ids, id, DT_MARK_NEEDED);
    if (role == DT_ROLE_DEFINES)
        return !dt_id_has(ids, id, DT_MARK_BARRED);
    if (role == DT_ROLE_FOLLOWS || role == DT_ROLE_RECORD)
        return id.length == 0 || dt_id_has(ids, id, DT_MARK_KEPT);
    return true;
}

static bool mark_id(const chooser *c, unsigned column, const dt_rows *rows)
{
    static const unsigned marks[DT_ROLE_SERVICE + 1] = {[DT_ROLE_NEEDED] = DT_MARK_KEPT,
                                                        [DT_ROLE_DEFINES] = DT_MARK_KEPT,
                                                        [DT_ROLE_PULLS] = DT_MARK_NEEDED,
                                                        [DT_ROLE_MAY_PULL] =
                                                            DT_MARK_NEEDED | DT_MARK_OPTIONAL};
    const dt_column_rule *rule = &c->file->rule->columns[column];
    dt_str id = marks[rule->role] ? dt_rows_get(rows, column) : (dt_str){0};
    return id.length == 0 ||
           dt_mark_id(&c->plan->ids[rule->kind], id, marks[rule->role], rows->error);
}

/* Dropped rows count too: any date of the feed may settle the order of day and month. */
static void gather_date_clue(const chooser *c, unsigned column, const dt_rows *rows)
{
    dt_written_date date = 0;
    if (c->file->rule->columns[column].role == DT_ROLE_DATE)
        dt_read_date(dt_rows_get(rows, column), &c->plan->date_clues, &date);
}

static bool choose_row(chooser *c, const dt_rows *rows)
{
    dt_planned_file *file = c->file;
    uint64_t row = file->source_rows++;
    if (row % 64 == 0 && !DT_PUSH(file->kept, 0, rows->error))
        return false;
    dt_named_trips named = dt_find_named_trips(&c->finder, rows);
    if (memcmp(named.lists, c->lists, sizeof c->lists) != 0) {
        memcpy(c->lists, named.lists, sizeof c->lists);
        if (!dt_list_row_copies(&c->plan->copies, c->lists, &c->copies, rows->error))
            return false;
    }
    bool is_kept = c->copies.count > 0;
    for (unsigned i = 0; i < c->present_count; i++) {
        gather_date_clue(c, c->present[i], rows);
        is_kept = is_kept && allows_row(c, c->present[i], rows);
    }
    if (!is_kept)
        return true;
    dt_bits_add(file->kept.items, row);
    file->kept_rows++;
    file->written_rows += c->copies.count;
    for (unsigned i = 0; i < c->present_count; i++)
        if (!mark_id(c, c->present[i], rows))
            return false;
    return true;
}

static bool choose(void *state, dt_rows *rows)
{
    chooser *c = state;
    while (dt_rows_next(rows))
        if (!choose_row(c, rows))
            return false;
    return true;
}

bool dt_choose_rows(dt_gtfs_plan *plan, dt_planned_file *file, const dt_options *options,
                    dt_error *error)
{
    const dt_table_rule *rule = file->rule;
    chooser c = {.plan = plan, .file = file};
    c.finder = (dt_trip_finder){plan->feed, &plan->copies, rule, .last_trip = DT_NONE};
    dt_table_reader reader = {.name = file->name, .begin = begin, .read = choose};
    bool ok = dt_read_by_rule(plan->feed, rule, reader, &c, options,
                              rule->is_core ? NULL : &plan->warnings, error);
    free(c.copies.items);
    return ok;
}
