#include "analysis/extraction.h"

#include "analysis/labels.h"
#include "analysis/service_dates.h"
#include "extract/fingerprint.h"

bool dt_add_feed_facts(dt_result *result, const dt_feed *feed, dt_error *error)
{
    const dt_fact facts[] = {
        {"feed", DT_TYPE_TEXT, dt_word(feed->name)},
        {"num_daytypes", DT_TYPE_INTEGER, dt_integer(feed->schedules.daytype_count)},
        {"num_dates", DT_TYPE_INTEGER, dt_integer(feed->date_count)},
        {"num_patterns", DT_TYPE_INTEGER, dt_integer(feed->patterns.count)},
        {"num_duplicates", DT_TYPE_INTEGER, dt_integer((int64_t)feed->duplicate_count)},
        {"first_date", DT_TYPE_DATE, dt_integer(feed->first_date)},
        {"last_date", DT_TYPE_DATE, dt_integer(feed->last_date)},
    };
    return dt_result_add_facts(result, facts, DT_COUNT(facts), error);
}

bool dt_add_daytypes_table(dt_result *result, const dt_feed *feed, dt_error *error)
{
    static const dt_column columns[] = {
        {"daytype", DT_TYPE_INTEGER},    {"representative_date", DT_TYPE_DATE},
        {"num_dates", DT_TYPE_INTEGER},  {"num_trips", DT_TYPE_INTEGER},
        {"fingerprint", DT_TYPE_TEXT},   {"num_duplicates", DT_TYPE_INTEGER},
        {"service_hours", DT_TYPE_REAL}, {"label", DT_TYPE_TEXT},
    };
    dt_table *table = dt_result_add_table(result, "daytypes", columns, DT_COUNT(columns), error);
    dt_fingerprint *fingerprints = table ? dt_fingerprints(feed, error) : NULL;
    dt_label *labels = fingerprints ? dt_labels(feed, error) : NULL;
    bool ok = labels != NULL;
    for (uint32_t i = 0; ok && i < feed->schedules.daytype_count; i++) {
        const dt_daytype *daytype = &feed->daytypes[i];
        dt_value row[] = {dt_integer(i),
                          dt_integer(daytype->first_date),
                          dt_integer(daytype->date_count),
                          dt_integer(feed->schedules.sizes[i]),
                          dt_word(fingerprints[i].text),
                          dt_integer(daytype->duplicate_count),
                          dt_real((double)daytype->service_seconds / 3600),
                          dt_word(labels[i].text)};
        ok = dt_table_add_row(table, row, error);
    }
    free(labels);
    free(fingerprints);
    return ok;
}

static dt_value key_of(const dt_pattern *pattern)
{
    return dt_text((dt_str){pattern->key, sizeof pattern->key - 1});
}

enum {
    BATCH_ROWS = 128
};

/* Rows come in the order of specifications, so their trips lie all over memory. They are looked up
 * a batch at a time, which lets the cache misses overlap. */
typedef struct {
    uint32_t daytype;
    uint32_t next_spec;
    uint32_t count;
    uint32_t taken;
    uint32_t specs[BATCH_ROWS];
    dt_str trip_ids[BATCH_ROWS];
} trip_batch;

static void find_specs(const dt_schedules *schedules, trip_batch *batch)
{
    uint32_t count = 0;
    uint32_t spec = batch->next_spec;
    while (count == 0) {
        if (spec == schedules->spec_count) {
            batch->daytype++;
            spec = 0;
        }
        const uint64_t *groups = dt_bit_row(&schedules->daytype_groups, batch->daytype);
        for (; count < BATCH_ROWS && spec < schedules->spec_count; spec++) {
            batch->specs[count] = spec;
            count += dt_bits_has(groups, schedules->spec_group[spec]);
        }
    }
    batch->next_spec = spec;
    batch->count = count;
    batch->taken = 0;
}

static void find_trip_ids(const dt_feed *feed, trip_batch *batch)
{
    uint32_t trips[BATCH_ROWS];
    for (uint32_t i = 0; i < batch->count; i++)
        __builtin_prefetch(
            &feed->trips.list.items[feed->run_trips[feed->spec_runs[batch->specs[i]]]]);
    for (uint32_t i = 0; i < batch->count; i++) {
        trips[i] = dt_spec_trip(feed, batch->specs[i], batch->daytype);
        __builtin_prefetch(&feed->trips.ids.spans.items[trips[i]]);
    }
    for (uint32_t i = 0; i < batch->count; i++) {
        dt_str id = dt_intern_get(&feed->trips.ids, trips[i]);
        __builtin_prefetch(id.data);
        __builtin_prefetch(id.data + id.length);
        batch->trip_ids[i] = id;
    }
}

static void next_trip_row(const void *context, void *state, dt_value *row)
{
    const dt_feed *feed = context;
    trip_batch *batch = state;
    if (batch->taken == batch->count) {
        find_specs(&feed->schedules, batch);
        find_trip_ids(feed, batch);
    }
    const dt_spec *spec = &feed->schedules.specs[batch->specs[batch->taken]];
    row[0] = dt_integer(batch->daytype);
    row[1] = key_of(&feed->patterns.list[spec->pattern]);
    row[2] = dt_integer(spec->departure);
    row[3] = dt_integer(spec->arrival);
    row[4] = dt_text(batch->trip_ids[batch->taken++]);
}

static bool add_trips_table(dt_result *result, const dt_feed *feed, dt_error *error)
{
    static const dt_column columns[] = {
        {"daytype", DT_TYPE_INTEGER},   {"pattern", DT_TYPE_TEXT}, {"departure_time", DT_TYPE_TIME},
        {"arrival_time", DT_TYPE_TIME}, {"trip_id", DT_TYPE_TEXT},
    };
    dt_row_source source = {feed, sizeof(trip_batch), 0, next_trip_row};
    for (uint32_t daytype = 0; daytype < feed->schedules.daytype_count; daytype++)
        source.row_count += feed->schedules.sizes[daytype];
    return dt_result_add_stream(result, "daytype_trips", columns, DT_COUNT(columns), source, error);
}

typedef struct {
    uint32_t pattern;
    char lists[]; /* room for both lists of any pattern */
} pattern_position;

static dt_str token_of(const dt_feed *feed, uint32_t stop)
{
    return dt_intern_get(&feed->patterns.tokens, feed->patterns.stop_token[stop]);
}

static dt_str id_of(const dt_feed *feed, uint32_t stop)
{
    return dt_intern_get(&feed->stops.ids, stop);
}

/* Writes a text for each of the pattern's stops, with '|' between and a NUL at the end. */
static dt_str join_stops(const dt_feed *feed, uint32_t pattern,
                         dt_str (*text_of)(const dt_feed *, uint32_t), char *out)
{
    const uint32_t *stops = dt_pattern_stops(&feed->patterns, pattern);
    size_t length = 0;
    for (uint32_t i = 0; i < feed->patterns.list[pattern].stop_count; i++) {
        dt_str text = text_of(feed, stops[i]);
        if (i > 0)
            out[length++] = '|';
        memcpy(out + length, text.data, text.length);
        length += text.length;
    }
    out[length] = '\0';
    return (dt_str){out, length};
}

static void next_pattern_row(const void *context, void *state, dt_value *row)
{
    const dt_feed *feed = context;
    pattern_position *at = state;
    uint32_t pattern = at->pattern++;
    dt_str cells = join_stops(feed, pattern, token_of, at->lists);
    row[0] = key_of(&feed->patterns.list[pattern]);
    row[1] = dt_integer(feed->patterns.list[pattern].stop_count);
    row[2] = dt_text(cells);
    row[3] = dt_text(join_stops(feed, pattern, id_of, at->lists + cells.length + 1));
}

static bool add_patterns_table(dt_result *result, const dt_feed *feed, dt_error *error)
{
    static const dt_column columns[] = {{"pattern", DT_TYPE_TEXT},
                                        {"num_stops", DT_TYPE_INTEGER},
                                        {"cells", DT_TYPE_TEXT},
                                        {"stop_ids", DT_TYPE_TEXT}};
    size_t longest = 0;
    for (uint32_t pattern = 0; pattern < feed->patterns.count; pattern++) {
        const uint32_t *stops = dt_pattern_stops(&feed->patterns, pattern);
        size_t length = 2;
        for (uint32_t i = 0; i < feed->patterns.list[pattern].stop_count; i++)
            length += token_of(feed, stops[i]).length + id_of(feed, stops[i]).length + 2;
        longest = DT_MAX(longest, length);
    }
    dt_row_source source = {feed, sizeof(pattern_position) + longest, feed->patterns.count,
                            next_pattern_row};
    return dt_result_add_stream(result, "route_patterns", columns, DT_COUNT(columns), source,
                                error);
}

static bool add_tables(dt_result *result, const dt_feed *feed, bool with_trips, dt_error *error)
{
    return dt_add_feed_facts(result, feed, error) && dt_add_daytypes_table(result, feed, error) &&
           dt_add_calendar_daytypes_table(result, feed, error) &&
           (!with_trips || add_trips_table(result, feed, error)) &&
           add_patterns_table(result, feed, error);
}

bool dt_add_extraction(dt_result *result, const dt_feed *feed, const dt_options *options,
                       dt_error *error)
{
    return add_tables(result, feed, !options->no_trips, error);
}

bool dt_add_extraction_without_trips(dt_result *result, const dt_feed *feed, dt_error *error)
{
    return add_tables(result, feed, false, error);
}
