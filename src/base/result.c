#include "base/result_parts.h"

enum {
    WARNING_FEED = 0,
    WARNING_MESSAGE = 4
};

static const dt_column warning_columns[] = {
    {"feed", DT_TYPE_TEXT},     {"table", DT_TYPE_TEXT},   {"code", DT_TYPE_TEXT},
    {"count", DT_TYPE_INTEGER}, {"message", DT_TYPE_TEXT},
};

dt_result *dt_result_new(const char *command, dt_error *error)
{
    dt_result *result = DT_NEW(dt_result, 1, error);
    if (!result)
        return NULL;
    atomic_init(&result->owners, 1);
    result->command = command;
    result->overview = (dt_table){.owner = result, .name = "overview", .source.row_count = 1};
    result->warnings = (dt_table){.owner = result,
                                  .name = "warnings",
                                  .columns = warning_columns,
                                  .column_count = DT_COUNT(warning_columns)};
    return result;
}

dt_result *dt_result_retain(const dt_result *result)
{
    /* The count of owners is the one part of a finished result that changes. */
    union {
        const dt_result *shared;
        dt_result *owned;
    } pointer = {result};
    atomic_fetch_add(&pointer.owned->owners, 1);
    return pointer.owned;
}

static void free_tables(dt_result *result)
{
    for (size_t i = 0; i < result->tables.count; i++) {
        dt_table_clear(result->tables.items[i]);
        free(result->tables.items[i]);
    }
    free((void *)result->tables.items);
    free(result->fact_columns.items);
    dt_table_clear(&result->overview);
    dt_table_clear(&result->warnings);
}

void dt_result_free(dt_result *result)
{
    if (!result || atomic_fetch_sub(&result->owners, 1) > 1)
        return;
    free_tables(result);
    /* Last first, since later objects may borrow from earlier ones. */
    for (size_t i = result->kept.count; i-- > 0;)
        result->kept.items[i].release(result->kept.items[i].object);
    free(result->kept.items);
    for (size_t i = 0; i < result->files.count; i++)
        free(result->files.items[i].name);
    free(result->files.items);
    for (size_t i = 0; i < result->inputs.count; i++)
        free(result->inputs.items[i]);
    free((void *)result->inputs.items);
    free(result);
}

bool dt_result_keep(dt_result *result, void *object, void (*release)(void *), dt_error *error)
{
    if (DT_PUSH(result->kept, ((dt_kept){object, release}), error))
        return true;
    release(object);
    return false;
}

void *dt_result_allocate(dt_result *result, size_t count, size_t size, dt_error *error)
{
    void *memory = dt_allocate(count, size, error);
    return memory && dt_result_keep(result, memory, free, error) ? memory : NULL;
}

dt_table *dt_result_add_table(dt_result *result, const char *name, const dt_column *columns,
                              size_t column_count, dt_error *error)
{
    dt_table *table = DT_NEW(dt_table, 1, error);
    if (!table || !DT_PUSH(result->tables, table, error)) {
        free(table);
        return NULL;
    }
    *table =
        (dt_table){.owner = result, .name = name, .columns = columns, .column_count = column_count};
    return table;
}

bool dt_result_add_stream(dt_result *result, const char *name, const dt_column *columns,
                          size_t column_count, dt_row_source source, dt_error *error)
{
    dt_table *table = dt_result_add_table(result, name, columns, column_count, error);
    if (table)
        table->source = source;
    return table != NULL;
}

bool dt_result_add_fact(dt_result *result, const char *name, dt_type type, dt_value value,
                        dt_error *error)
{
    dt_table *overview = &result->overview;
    /* Analyses that build on each other may state the same fact. */
    if (dt_table_find_column(overview, name) < overview->column_count)
        return true;
    if (!DT_RESERVE(result->fact_columns, overview->column_count + 1, error))
        return false;
    overview->columns = result->fact_columns.items;
    if (!dt_table_push(overview, type, value, error))
        return false;
    result->fact_columns.items[result->fact_columns.count++] = (dt_column){name, type};
    overview->column_count++;
    return true;
}

bool dt_result_add_facts(dt_result *result, const dt_fact *facts, size_t count, dt_error *error)
{
    for (size_t i = 0; i < count; i++)
        if (!dt_result_add_fact(result, facts[i].name, facts[i].type, facts[i].value, error))
            return false;
    return true;
}

dt_value dt_result_fact(const dt_result *result, const char *name)
{
    const dt_table *overview = &result->overview;
    size_t column = dt_table_find_column(overview, name);
    return column < overview->column_count ? overview->values.items[column] : dt_null();
}

/* Looks only at the latest rows, which keeps a survey of many feeds linear. */
static bool has_warning(const dt_table *table, const char *feed_name, const char *message)
{
    size_t count = (size_t)dt_table_row_count(table);
    for (size_t i = count - DT_MIN(count, DT_WARNING_ENTRIES); i < count; i++) {
        const dt_value *row = dt_table_row(table, i);
        if (strcmp(row[WARNING_FEED].text, feed_name) == 0 &&
            strcmp(row[WARNING_MESSAGE].text, message) == 0)
            return true;
    }
    return false;
}

bool dt_result_add_warning_row(dt_result *result, const dt_value *row, dt_error *error)
{
    return dt_table_add_row(&result->warnings, row, error);
}

bool dt_result_add_warnings(dt_result *result, const char *feed_name, const dt_warnings *warnings,
                            dt_error *error)
{
    for (size_t i = 0; i < warnings->count; i++) {
        const dt_warning *warning = &warnings->entries[i];
        dt_warning_text message = dt_warning_message(warning);
        dt_value row[] = {dt_word(feed_name), dt_word(warning->table), dt_word(warning->kind->code),
                          dt_integer((int64_t)warning->count), dt_word(message.text)};
        if (!has_warning(&result->warnings, feed_name, message.text) &&
            !dt_result_add_warning_row(result, row, error))
            return false;
    }
    return true;
}

bool dt_result_add_input(dt_result *result, const char *path, dt_error *error)
{
    char *copy = dt_copy_text(path, error);
    if (copy && DT_PUSH(result->inputs, copy, error))
        return true;
    free(copy);
    return false;
}

void dt_result_set_findings(dt_result *result, bool has_findings)
{
    result->has_findings = has_findings;
}

void dt_result_set_view(dt_result *result, dt_format format, dt_render_fn render,
                        const void *context)
{
    dt_view *view = format == DT_FORMAT_HTML ? &result->html_view : &result->text_view;
    *view = (dt_view){render, context};
}

bool dt_result_add_file(dt_result *result, const char *name, dt_render_fn render,
                        const void *context, dt_error *error)
{
    dt_result_file file = {dt_copy_text(name, error), {render, context}};
    if (file.name && DT_PUSH(result->files, file, error))
        return true;
    free(file.name);
    return false;
}

void dt_result_save_only(dt_result *result, const char *name)
{
    result->only_output = name;
}

const dt_table *dt_result_table(const dt_result *result, const char *name)
{
    for (size_t i = 0; i < result->tables.count; i++)
        if (strcmp(result->tables.items[i]->name, name) == 0)
            return result->tables.items[i];
    return NULL;
}

const dt_table *dt_result_table_at(const dt_result *result, size_t index)
{
    return index < result->tables.count ? result->tables.items[index] : NULL;
}

const dt_table *dt_result_overview(const dt_result *result)
{
    return &result->overview;
}

const dt_table *dt_result_warnings(const dt_result *result)
{
    return &result->warnings;
}

bool dt_result_has_findings(const dt_result *result)
{
    return result->has_findings;
}
