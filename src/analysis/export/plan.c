#include "analysis/export/plan.h"

#include "analysis/peek.h"

static const dt_warning_kind cleared_reference = {
    "cleared_reference", "id", "named but never defined, left out of the export"};

static void free_plan(void *object)
{
    dt_gtfs_plan *plan = object;
    dt_trip_copies_free(&plan->copies);
    free(plan->services.items);
    for (size_t kind = 0; kind < DT_ID_KIND_COUNT; kind++)
        dt_id_set_free(&plan->ids[kind]);
    for (size_t i = 0; i < plan->files.count; i++)
        free(plan->files.items[i].kept.items);
    free(plan->files.items);
    free(plan);
}

static bool fit_services(dt_gtfs_plan *plan, const dt_options *options, dt_error *error)
{
    for (uint32_t daytype = plan->range.first; daytype < plan->range.end; daytype++)
        if (!dt_report_progress(options, "Fitting calendars", daytype, plan->range.end, error) ||
            !DT_PUSH(plan->services, dt_fit_weekly_rule(plan->feed, daytype), error))
            return false;
    return true;
}

static uint64_t count_service_rows(const dt_gtfs_plan *plan, dt_table_kind kind)
{
    uint64_t count = 0;
    for (size_t i = 0; i < plan->services.count; i++) {
        if (kind == DT_TABLE_CALENDAR)
            count += plan->services.items[i].weekdays != 0;
        if (kind == DT_TABLE_CALENDAR_DATES)
            count += plan->services.items[i].exception_count;
    }
    return count;
}

static const char *reason_for_drops(const dt_table_rule *rule)
{
    if (dt_is_calendar(rule))
        return "replaced by one service for each DayType";
    if (rule->kind == DT_TABLE_TRIPS)
        return "not run on an exported representative date";
    return "not needed by the kept trips";
}

static dt_planned_file *add_file(dt_gtfs_plan *plan, const char *name, const char *note,
                                 dt_error *error)
{
    if (!DT_PUSH(plan->files, ((dt_planned_file){.name = name, .note = note}), error))
        return NULL;
    return &plan->files.items[plan->files.count - 1];
}

static bool plan_table(dt_gtfs_plan *plan, const char *name, const dt_table_rule *rule,
                       const dt_options *options, dt_error *error)
{
    dt_planned_file *file = add_file(plan, name, "", error);
    if (!file)
        return false;
    file->rule = rule;
    file->written_rows = count_service_rows(plan, rule->kind);
    if (!dt_prepare_ids(plan, rule, options, error) || !dt_choose_rows(plan, file, options, error))
        return false;
    /* A feed that serves only zones has no stops, but readers look for the table. */
    file->is_written = file->written_rows > 0 || strcmp(name, "stops.txt") == 0;
    if (file->source_rows == 0 && !file->is_written)
        file->note = "empty";
    else if (file->kept_rows < file->source_rows)
        file->note = reason_for_drops(rule);
    return true;
}

/* Counts would be wrong for trips that are dropped, and doubled for those that are copied. */
static bool is_ridership(const char *name)
{
    static const char *const names[] = {"board_alight.txt", "ride_feed_info.txt", "rider_trip.txt",
                                        "ridership.txt", "trip_capacity.txt"};
    for (size_t i = 0; i < DT_COUNT(names); i++)
        if (strcmp(name, names[i]) == 0)
            return true;
    return false;
}

/* Tells an extension from a licence or a read-me, which may not even be readable as a table. */
static bool has_id_column(const dt_feed *feed, const char *name, const dt_options *options,
                          bool *found, dt_error *error)
{
    static const dt_wanted_column likely[] = {
        {.name = "route_id"}, {.name = "stop_id"}, {.name = "trip_id"}};
    dt_options reading = *options;
    reading.encoding = feed->encoding;
    dt_intern names = {0};
    bool ok =
        dt_peek_columns(feed->source, name, likely, DT_COUNT(likely), &reading, &names, error);
    for (uint32_t i = 0; ok && i < dt_intern_count(&names); i++)
        *found |= dt_str_ends_any_case(dt_intern_get(&names, i), "_id");
    dt_intern_free(&names);
    return ok || error->status == DT_ERROR_INPUT || error->status == DT_ERROR_LIMIT;
}

static bool plan_zones(dt_gtfs_plan *plan, const char *name, dt_error *error)
{
    bool is_needed = plan->ids[DT_ID_LOCATION].marks.count > 0;
    dt_planned_file *file =
        add_file(plan, name, is_needed ? "copied whole" : "not needed by the kept trips", error);
    if (file)
        file->is_written = is_needed;
    return file != NULL;
}

/* Only a ".txt" file can extend GTFS: a ".csv" file beside a feed is someone's analysis of it. */
static bool plan_other_file(dt_gtfs_plan *plan, size_t index, const dt_options *options,
                            dt_error *error)
{
    const char *name = dt_source_name(plan->feed->source, index);
    const char *spelled = dt_source_spelling(plan->feed->source, index);
    if (strcmp(name, "locations.geojson") == 0)
        return plan_zones(plan, name, error);
    if (is_ridership(name))
        return add_file(plan, spelled, "ridership of the source's trips", error) != NULL;
    bool is_extension = false;
    if (dt_str_ends_any_case(dt_str_of(spelled), ".txt") &&
        !has_id_column(plan->feed, name, options, &is_extension, error))
        return false;
    if (is_extension)
        return plan_table(plan, name, dt_table_rule_for(name), options, error);
    return add_file(plan, spelled, "not part of GTFS", error) != NULL;
}

static int order_files(const void *a, const void *b)
{
    return strcmp(((const dt_planned_file *)a)->name, ((const dt_planned_file *)b)->name);
}

static bool plan_files(dt_gtfs_plan *plan, const dt_options *options, dt_error *error)
{
    const dt_source *source = plan->feed->source;
    const dt_table_rule *rule = NULL;
    for (size_t i = 0; (rule = dt_table_rule_at(i)); i++)
        if ((dt_source_find(source, rule->name) != DT_NONE ||
             count_service_rows(plan, rule->kind) > 0) &&
            !plan_table(plan, rule->name, rule, options, error))
            return false;
    for (size_t i = 0; i < dt_source_count(source); i++) {
        const char *name = dt_source_name(source, i);
        if (dt_table_rule_for(name)->kind == DT_TABLE_EXTENSION &&
            !plan_other_file(plan, i, options, error))
            return false;
    }
    qsort(plan->files.items, plan->files.count, sizeof(dt_planned_file), order_files);
    return true;
}

static void warn_of_cleared_ids(dt_gtfs_plan *plan)
{
    const dt_table_rule *rule = NULL;
    for (size_t i = 0; (rule = dt_table_rule_at(i)); i++) {
        if (rule->columns[0].role != DT_ROLE_NEEDED || rule->kind == DT_TABLE_CALENDAR_DATES)
            continue;
        const dt_id_set *set = &plan->ids[rule->columns[0].kind];
        for (uint32_t id = 0; id < set->marks.count; id++)
            if ((set->marks.items[id] & (DT_MARK_OPTIONAL | DT_MARK_KEPT)) == DT_MARK_OPTIONAL)
                dt_warn(&plan->warnings, &cleared_reference, rule->name,
                        dt_intern_get(&set->ids, id));
    }
}

static dt_value row_count(const dt_planned_file *file, uint64_t count)
{
    return file->rule ? dt_integer((int64_t)count) : dt_null();
}

static bool add_files_table(dt_result *result, const dt_gtfs_plan *plan, dt_error *error)
{
    static const dt_column columns[] = {
        {"table", DT_TYPE_TEXT},
        {"is_written", DT_TYPE_BOOLEAN},
        {"num_rows_read", DT_TYPE_INTEGER},
        {"num_rows_dropped", DT_TYPE_INTEGER},
        {"num_rows_written", DT_TYPE_INTEGER},
        {"note", DT_TYPE_TEXT},
    };
    dt_table *table =
        dt_result_add_table(result, "export_tables", columns, DT_COUNT(columns), error);
    for (size_t i = 0; table && i < plan->files.count; i++) {
        const dt_planned_file *file = &plan->files.items[i];
        dt_value row[] = {dt_word(file->name),
                          dt_integer(file->is_written),
                          row_count(file, file->source_rows),
                          row_count(file, file->source_rows - file->kept_rows),
                          row_count(file, file->written_rows),
                          dt_word(file->note)};
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return table != NULL;
}

static bool add_trip_facts(dt_result *result, const dt_gtfs_plan *plan, dt_error *error)
{
    int64_t written = 0;
    int64_t copied = 0;
    for (uint32_t trip = 0; trip < plan->feed->trips.list.count; trip++) {
        written += dt_trip_copy_count(&plan->copies, trip);
        copied += dt_trip_copy_count(&plan->copies, trip) > 1;
    }
    const dt_fact facts[] = {{"num_trips_written", DT_TYPE_INTEGER, dt_integer(written)},
                             {"num_trips_copied", DT_TYPE_INTEGER, dt_integer(copied)}};
    return dt_result_add_facts(result, facts, DT_COUNT(facts), error);
}

const dt_gtfs_plan *dt_plan_gtfs(dt_result *result, const dt_feed *feed, const dt_options *options,
                                 dt_error *error)
{
    dt_gtfs_plan *plan = DT_NEW(dt_gtfs_plan, 1, error);
    if (!plan || !dt_result_keep(result, plan, free_plan, error))
        return NULL;
    plan->feed = feed;
    if (!dt_choose_daytypes(result, feed, options, &plan->range, error) ||
        !dt_find_trip_copies(&plan->copies, feed, plan->range, error) ||
        !fit_services(plan, options, error) || !plan_files(plan, options, error))
        return NULL;
    plan->trip_underscores = dt_unused_underscores(&feed->trips.ids, 1);
    plan->service_underscores = dt_unused_underscores(&plan->ids[DT_ID_SERVICE].ids, 0);
    warn_of_cleared_ids(plan);
    bool ok = (!options->strict || dt_warnings_refuse(&plan->warnings, error)) &&
              dt_result_add_warnings(result, feed->name, &plan->warnings, error) &&
              add_trip_facts(result, plan, error) && add_files_table(result, plan, error);
    return ok ? plan : NULL;
}
