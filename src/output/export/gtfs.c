#include "output/export/files.h"
#include "output/export/gtfs_rows.h"
#include "output/export/gtfs_values.h"
#include "output/export/zip.h"

static void put_weekly_rule(dt_sink *sink, const dt_gtfs_plan *plan, const dt_weekly_rule *rule)
{
    dt_put_daytype_tag(sink, plan->service_underscores, rule->daytype);
    for (unsigned weekday = 0; weekday < 7; weekday++)
        dt_put(sink, (rule->weekdays >> weekday) & 1 ? ",1" : ",0");
    dt_put_char(sink, ',');
    dt_put_gtfs_date(sink, rule->start);
    dt_put_char(sink, ',');
    dt_put_gtfs_date(sink, rule->end);
    dt_put_char(sink, '\n');
}

static void put_exceptions(dt_sink *sink, const dt_gtfs_plan *plan, const dt_weekly_rule *rule)
{
    dt_day day = DT_FIRST_DAY;
    for (; (day = dt_next_exception(plan->feed, rule, day)) <= DT_LAST_DAY; day++) {
        dt_put_daytype_tag(sink, plan->service_underscores, rule->daytype);
        dt_put_char(sink, ',');
        dt_put_gtfs_date(sink, day);
        dt_put(sink, dt_feed_daytype_on(plan->feed, day) == rule->daytype ? ",1\n" : ",2\n");
    }
}

static void put_services(dt_sink *sink, const dt_gtfs_plan *plan, const dt_table_rule *table)
{
    unsigned column_count = dt_rule_column_count(table);
    for (unsigned i = 0; i < column_count; i++)
        dt_put_format(sink, "%s%c", table->columns[i].name, i + 1 < column_count ? ',' : '\n');
    for (size_t i = 0; i < plan->services.count; i++) {
        const dt_weekly_rule *rule = &plan->services.items[i];
        if (table->kind == DT_TABLE_CALENDAR_DATES)
            put_exceptions(sink, plan, rule);
        else if (rule->weekdays)
            put_weekly_rule(sink, plan, rule);
    }
}

static bool put_whole_file(dt_sink *sink, const dt_source *source, const char *name,
                           dt_error *error)
{
    dt_stream *stream = dt_stream_open(source, dt_source_find(source, name), error);
    bool ok = stream != NULL;
    for (size_t got = DT_SINK_SIZE; ok && got == DT_SINK_SIZE; sink->at += ok ? got : 0)
        ok = dt_stream_read(stream, dt_sink_room(sink, DT_SINK_SIZE), DT_SINK_SIZE, &got, error);
    dt_stream_close(stream);
    return ok;
}

static bool put_file(dt_sink *sink, const dt_gtfs_plan *plan, const dt_planned_file *file,
                     const dt_options *options, dt_error *error)
{
    if (!file->rule)
        return put_whole_file(sink, plan->feed->source, file->name, error);
    if (dt_is_calendar(file->rule))
        put_services(sink, plan, file->rule);
    return dt_put_kept_rows(sink, plan, file, options, error);
}

static bool pack_file(const dt_gtfs_plan *plan, const dt_planned_file *file, dt_zip_member *member,
                      const dt_options *options, dt_error *error)
{
    member->name = file->name;
    dt_packer packer;
    dt_packer_open(&packer, &member->packed, options);
    dt_sink sink;
    bool ok = dt_sink_open(&sink, dt_packer_write, &packer, error) &&
              dt_sink_close(&sink, put_file(&sink, plan, file, options, error), error);
    return dt_packer_close(&packer, ok, error);
}

bool dt_render_gtfs(const dt_result *result, const void *context, const dt_options *options,
                    dt_sink *sink, dt_error *error)
{
    (void)result;
    const dt_gtfs_plan *plan = context;
    dt_zip_member *members = DT_NEW(dt_zip_member, plan->files.count, error);
    size_t count = 0;
    bool ok = members != NULL;
    for (size_t i = 0; ok && i < plan->files.count; i++)
        if (plan->files.items[i].is_written)
            ok = pack_file(plan, &plan->files.items[i], &members[count++], options, error);
    ok = ok && dt_put_zip(sink, members, count, error);
    for (size_t i = 0; i < count; i++)
        free(members[i].packed.bytes.items);
    free(members);
    return ok;
}
