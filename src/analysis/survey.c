#include "analysis/survey.h"

#include "analysis/survey/groups.h"
#include "analysis/survey/store.h"

static const dt_column agency_columns[] = {
    {"feed", DT_TYPE_TEXT},        {"name", DT_TYPE_TEXT},     {"group", DT_TYPE_TEXT},
    {"routes", DT_TYPE_INTEGER},   {"stops", DT_TYPE_INTEGER}, {"trips", DT_TYPE_INTEGER},
    {"daytypes", DT_TYPE_INTEGER}, {"d_min", DT_TYPE_REAL},    {"d_mean", DT_TYPE_REAL},
    {"d_max", DT_TYPE_REAL},       {"c_min", DT_TYPE_REAL},    {"c_mean", DT_TYPE_REAL},
    {"c_max", DT_TYPE_REAL},
};

static const dt_column failure_columns[] = {{"feed", DT_TYPE_TEXT},
                                            {"name", DT_TYPE_TEXT},
                                            {"group", DT_TYPE_TEXT},
                                            {"cause", DT_TYPE_TEXT}};

static const dt_column warning_columns[] = {
    {"feed", DT_TYPE_TEXT}, {"group", DT_TYPE_TEXT},    {"table", DT_TYPE_TEXT},
    {"code", DT_TYPE_TEXT}, {"count", DT_TYPE_INTEGER}, {"message", DT_TYPE_TEXT},
};

static const dt_column list_columns[] = {
    {"path", DT_TYPE_TEXT},  {"feed", DT_TYPE_TEXT},   {"name", DT_TYPE_TEXT},
    {"group", DT_TYPE_TEXT}, {"record", DT_TYPE_TEXT},
};

/* Two lines, since each feed's own warnings would run to thousands. */
static const dt_warning_kind feed_failed = {"feed_failed", "feed",
                                            "left out as unreadable (see the table failures)"};
static const dt_warning_kind feed_warned = {"feed_warned", "feed",
                                            "read with warnings (see the table feed_warnings)"};

static dt_value name_of(const dt_record *record)
{
    if (record->key.name[0])
        return dt_word(record->key.name);
    return dt_word(record->agency && record->agency[0] ? record->agency : record->key.feed);
}

static bool add_agency(dt_table *table, const dt_record *record, dt_error *error)
{
    dt_spread d = record->distance;
    dt_spread c = record->containment;
    dt_value row[] = {dt_word(record->key.feed),
                      name_of(record),
                      dt_word(record->key.group),
                      dt_integer(record->routes),
                      dt_integer(record->stops),
                      dt_integer(record->trips),
                      dt_integer(record->daytypes),
                      dt_real(d.least),
                      dt_real(d.mean),
                      dt_real(d.most),
                      dt_real(c.least),
                      dt_real(c.mean),
                      dt_real(c.most)};
    for (size_t i = 0; record->daytypes < 2 && i < DT_COUNT(row); i++)
        if (agency_columns[i].type == DT_TYPE_REAL)
            row[i] = dt_null();
    return record->failure || dt_table_add_row(table, row, error);
}

static bool add_failure(dt_table *table, const dt_record *record, dt_error *error)
{
    if (!record->failure)
        return true;
    dt_value row[] = {dt_word(record->key.feed), name_of(record), dt_word(record->key.group),
                      dt_word(record->failure)};
    return dt_table_add_row(table, row, error);
}

static bool add_feed_warnings(dt_table *table, const dt_record *record, dt_error *error)
{
    for (size_t i = 0; i < record->warnings.count; i++) {
        const dt_record_warning *warning = &record->warnings.items[i];
        dt_value row[] = {dt_word(record->key.feed),  dt_word(record->key.group),
                          dt_word(warning->table),    dt_word(warning->code),
                          dt_integer(warning->count), dt_word(warning->message)};
        if (!dt_table_add_row(table, row, error))
            return false;
    }
    return true;
}

typedef struct {
    const char *name;
    const dt_column *columns;
    size_t column_count;
    bool (*add)(dt_table *table, const dt_record *record, dt_error *error);
} feed_table;

static const feed_table agencies = {"agencies", agency_columns, DT_COUNT(agency_columns),
                                    add_agency};
static const feed_table failures = {"failures", failure_columns, DT_COUNT(failure_columns),
                                    add_failure};
static const feed_table feed_warnings = {"feed_warnings", warning_columns,
                                         DT_COUNT(warning_columns), add_feed_warnings};

static bool add_table(dt_result *result, const feed_table *kind, const dt_surveyed_feeds *found,
                      dt_error *error)
{
    dt_table *table =
        dt_result_add_table(result, kind->name, kind->columns, kind->column_count, error);
    for (size_t i = 0; table && i < found->count; i++)
        if (!kind->add(table, &found->feeds[i].record, error))
            return false;
    return table != NULL;
}

static bool add_row_count(dt_result *result, const char *fact, const char *table, dt_error *error)
{
    int64_t count = (int64_t)dt_table_row_count(dt_result_table(result, table));
    return dt_result_add_fact(result, fact, DT_TYPE_INTEGER, dt_integer(count), error);
}

static bool add_facts(dt_result *result, const dt_surveyed_feeds *found, dt_error *error)
{
    return add_row_count(result, "num_feeds", "agencies", error) &&
           add_row_count(result, "num_groups", "aggregate", error) &&
           add_row_count(result, "num_failures", "failures", error) &&
           dt_result_add_fact(result, "options", DT_TYPE_TEXT,
                              dt_word(found->feeds[0].record.key.options), error);
}

static bool add_outcome(dt_result *result, const dt_surveyed_feeds *found, dt_warnings *warnings,
                        dt_error *error)
{
    size_t failed = 0;
    for (size_t i = 0; i < found->count; i++) {
        const dt_record *record = &found->feeds[i].record;
        failed += record->failure != NULL;
        if (record->failure || record->warnings.count > 0)
            dt_warn(warnings, record->failure ? &feed_failed : &feed_warned, "",
                    dt_str_of(record->key.feed));
    }
    const dt_surveyed_feed *first = &found->feeds[0];
    if (failed == found->count)
        return dt_fail(error, DT_ERROR_INPUT, "no feed could be read; %s: %s",
                       first->record.key.feed, first->record.failure);
    dt_result_set_findings(result, failed > 0);
    return dt_result_add_warnings(result, "", warnings, error);
}

static bool add_inputs(dt_result *result, const dt_text_list *paths, dt_error *error)
{
    for (size_t i = 0; i < paths->count; i++)
        if (!dt_result_add_input(result, paths->items[i], error))
            return false;
    return true;
}

bool dt_add_survey(dt_result *result, const char *const *paths, size_t count,
                   const dt_options *options, size_t *reused, dt_error *error)
{
    dt_survey_entries list = {0};
    dt_surveyed_feeds found = {0};
    bool ok = dt_list_survey(paths, count, options, &list, error) &&
              dt_collect_records(&list, options, &found, error) &&
              add_outcome(result, &found, &list.warnings, error) &&
              add_table(result, &agencies, &found, error) &&
              dt_add_group_tables(result, &found, error) &&
              add_table(result, &failures, &found, error) &&
              add_table(result, &feed_warnings, &found, error) &&
              add_facts(result, &found, error) && add_inputs(result, &list.manifests, error);
    *reused = 0;
    for (size_t i = 0; i < found.count; i++)
        *reused += found.feeds[i].was_reused;
    dt_surveyed_feeds_free(&found);
    dt_survey_entries_free(&list);
    return ok;
}

static bool add_entry(dt_table *table, const dt_survey_entry *entry, dt_error *error)
{
    if (!entry->feed) {
        dt_value row[] = {dt_word(entry->path), dt_null(), dt_null(), dt_null(), dt_null()};
        return dt_table_add_row(table, row, error);
    }
    dt_record_name file = dt_record_file_name(entry->group, entry->feed);
    dt_value row[] = {dt_word(entry->path), dt_word(entry->feed), dt_word(entry->name),
                      dt_word(entry->group), dt_word(file.text)};
    return dt_table_add_row(table, row, error);
}

bool dt_add_survey_list(dt_result *result, const char *const *paths, size_t count,
                        const dt_options *options, dt_error *error)
{
    dt_survey_entries list = {0};
    dt_table *table =
        dt_result_add_table(result, "feeds", list_columns, DT_COUNT(list_columns), error);
    bool ok = table && dt_list_survey(paths, count, options, &list, error) &&
              dt_result_add_warnings(result, "", &list.warnings, error);
    for (size_t i = 0; ok && i < list.entries.count; i++)
        ok = add_entry(table, &list.entries.items[i], error);
    dt_survey_entries_free(&list);
    return ok;
}

bool dt_update_survey_record(const dt_survey_feed *feed, const dt_options *options, dt_error *error)
{
    if (!options->records)
        return dt_fail(error, DT_ERROR_USAGE, "--records must name the folder for the record");
    if (!feed->path || !feed->label || !feed->name || !feed->group)
        return dt_fail(error, DT_ERROR_USAGE, "a record needs a path, a label, a name and a group");
    dt_survey_entries list = {0};
    dt_surveyed_feeds found = {0};
    bool ok = dt_list_feed(&list, feed->path, 0, dt_str_of(feed->label), dt_str_of(feed->name),
                           dt_str_of(feed->group), error);
    if (ok && feed->failure)
        list.entries.items[0].failure = feed->failure;
    ok = ok && dt_collect_records(&list, options, &found, error);
    dt_surveyed_feeds_free(&found);
    dt_survey_entries_free(&list);
    return ok;
}
