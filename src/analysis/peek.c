#include "analysis/peek.h"

typedef struct {
    dt_intern *names;
    bool has_header;
} peek;

static bool take_header(void *state, const dt_header *header, dt_error *error)
{
    peek *p = state;
    for (uint32_t i = 0; i < header->column_count; i++)
        if (!dt_intern_append(p->names, dt_intern_get(&header->names, i), error))
            return false;
    p->has_header = true;
    /* Failing is the one way to stop a reader. */
    return dt_fail(error, DT_ERROR_CANCELLED, "stopped after the header");
}

static bool skip_rows(void *state, dt_rows *rows)
{
    (void)state, (void)rows;
    return true;
}

bool dt_peek_columns(const dt_source *source, const char *table, const dt_wanted_column *likely,
                     size_t likely_count, const dt_options *options, dt_intern *names,
                     dt_error *error)
{
    peek p = {names, false};
    dt_table_reader reader = {
        table, false, likely, likely_count, .begin = take_header, .read = skip_rows};
    dt_error stop = {0};
    dt_warnings *unheard = DT_NEW(dt_warnings, 1, &stop);
    bool ok =
        unheard && (dt_read_table(source, &reader, &p, options, unheard, &stop) || p.has_header);
    free(unheard);
    if (!ok)
        *error = stop;
    return ok;
}
