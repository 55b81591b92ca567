#include "output/export/gtfs_rows.h"

#include "output/csv.h"
#include "output/export/gtfs_values.h"
#include "output/export/stencil.h"

enum {
    MOST_STENCIL_BYTES = 1 << 20
};

typedef struct {
    uint32_t position;    /* in the source */
    uint32_t rule_column; /* DT_NONE for one that the rule does not name */
    dt_spelling spelling;
} column;

typedef struct {
    const dt_gtfs_plan *plan;
    const dt_planned_file *file;
    dt_sink *sink;
    dt_dialect dialect;
    DT_ARRAY(column) columns;
    dt_trip_finder finder;
    dt_stencil stencil;
    uint64_t row;
} writer;

static bool add_column(writer *w, dt_str name, uint32_t position, uint32_t rule_column,
                       dt_error *error)
{
    bool is_date =
        rule_column != DT_NONE && w->file->rule->columns[rule_column].role == DT_ROLE_DATE;
    column added = {position, rule_column, is_date ? DT_SPELL_DATE : dt_column_spelling(name)};
    return DT_PUSH(w->columns, added, error);
}

static uint32_t find_rule_column(const dt_table_rule *rule, dt_str name)
{
    for (unsigned i = 0; i < dt_rule_column_count(rule); i++)
        if (dt_str_equal(name, dt_str_of(rule->columns[i].name)))
            return i;
    return DT_NONE;
}

/* Columns without a name, or with that of an earlier one, are left out. */
static bool take_source_columns(writer *w, const dt_header *header, dt_error *error)
{
    dt_intern taken = {0};
    dt_bytes spelled = {0};
    bool ok = true;
    for (uint32_t position = 0; ok && position < header->column_count; position++) {
        ok = dt_standard_column_name(dt_intern_get(&header->names, position), &spelled, error);
        dt_str name = {spelled.items, spelled.count};
        uint32_t index = 0;
        if (!ok || name.length == 0 || dt_intern_find(&taken, name) != DT_NONE)
            continue;
        dt_put(w->sink, w->columns.count > 0 ? "," : "");
        dt_put_csv_text(w->sink, name, false);
        uint32_t rule_column = find_rule_column(w->file->rule, name);
        uint32_t read_at = rule_column == DT_NONE ? position : header->position[rule_column];
        ok = dt_intern_add(&taken, name, &index, error) &&
             add_column(w, name, read_at, rule_column, error);
    }
    dt_put_char(w->sink, '\n');
    dt_intern_free(&taken);
    free(spelled.items);
    return ok;
}

static bool begin(void *state, const dt_header *header, dt_error *error)
{
    writer *w = state;
    const dt_table_rule *rule = w->file->rule;
    w->dialect.decimal_comma = header->separator == ';';
    if (!dt_is_calendar(rule))
        return take_source_columns(w, header, error);
    for (unsigned i = 0; i < dt_rule_column_count(rule); i++)
        if (!add_column(w, dt_str_of(rule->columns[i].name), header->position[i], i, error))
            return false;
    return true;
}

static bool put_reference(writer *w, uint32_t rule_column, dt_str id, dt_error *error)
{
    dt_stencil *stencil = &w->stencil;
    const dt_column_rule *rule = &w->file->rule->columns[rule_column];
    if (rule->role == DT_ROLE_SERVICE)
        return dt_stencil_put_gap(stencil, dt_str_of(""), DT_GAP_SERVICE, error);
    for (unsigned i = 0; i < 2; i++)
        if (stencil->named.columns[i] == rule_column &&
            dt_trip_copy_count(&w->plan->copies, stencil->named.trips[i]) > 1)
            return dt_stencil_put_gap(stencil, id, i ? DT_GAP_SECOND_TRIP : DT_GAP_FIRST_TRIP,
                                      error);
    if (rule->role == DT_ROLE_DEFINES && id.length > 0)
        return dt_stencil_put_gap(stencil, id, DT_GAP_OWN_ID, error);
    if (rule->role != DT_ROLE_MAY_PULL || dt_id_has(&w->plan->ids[rule->kind], id, DT_MARK_KEPT))
        dt_put_csv_text(&stencil->sink, id, false);
    return true;
}

static bool put_row(writer *w, const dt_rows *rows)
{
    dt_sink *sink = &w->stencil.sink;
    for (size_t i = 0; i < w->columns.count; i++) {
        const column *c = &w->columns.items[i];
        dt_str value = dt_rows_field(rows, c->position);
        if (c->rule_column == DT_NONE || c->spelling != DT_SPELL_TEXT)
            dt_put_gtfs_value(sink, value, c->spelling, w->dialect);
        else if (!put_reference(w, c->rule_column, value, rows->error))
            return false;
        dt_put_char(sink, i + 1 < w->columns.count ? ',' : '\n');
    }
    return true;
}

static bool fail_changed(const writer *w, dt_error *error)
{
    return dt_fail(error, DT_ERROR_INPUT, "%s changed while it was being exported", w->file->name);
}

static bool take_row(writer *w, const dt_rows *rows)
{
    dt_named_trips named = dt_find_named_trips(&w->finder, rows);
    if (w->row == w->file->source_rows)
        return fail_changed(w, rows->error);
    if (!dt_bits_has(w->file->kept.items, w->row++))
        return true;
    if (named.lists[0] == DT_NO_DAYTYPES || named.lists[1] == DT_NO_DAYTYPES)
        return fail_changed(w, rows->error);
    if (memcmp(&named, &w->stencil.named, sizeof named) != 0 ||
        dt_stencil_size(&w->stencil) > MOST_STENCIL_BYTES) {
        if (!dt_stencil_stamp(&w->stencil, w->sink, rows->error))
            return false;
        w->stencil.named = named;
    }
    return put_row(w, rows);
}

static bool take_rows(void *state, dt_rows *rows)
{
    writer *w = state;
    while (dt_rows_next(rows))
        if (!take_row(w, rows))
            return false;
    return !w->sink->failed || dt_fail_memory(rows->error);
}

bool dt_put_kept_rows(dt_sink *sink, const dt_gtfs_plan *plan, const dt_planned_file *file,
                      const dt_options *options, dt_error *error)
{
    writer w = {.plan = plan, .file = file, .sink = sink};
    w.finder = (dt_trip_finder){plan->feed, &plan->copies, file->rule, .last_trip = DT_NONE};
    dt_error unsettled;
    w.dialect.knows_date_order = dt_date_order(&plan->date_clues, &w.dialect.day_first, &unsettled);
    dt_table_reader reader = {.name = file->name, .begin = begin, .read = take_rows};
    bool ok = dt_stencil_open(&w.stencil, plan, error) &&
              dt_read_by_rule(plan->feed, file->rule, reader, &w, options, NULL, error) &&
              (w.row == file->source_rows || fail_changed(&w, error)) &&
              dt_stencil_stamp(&w.stencil, sink, error);
    dt_stencil_free(&w.stencil);
    free(w.columns.items);
    return ok;
}
