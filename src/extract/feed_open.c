#include "base/paths.h"
#include "extract/extraction.h"

static bool extract(dt_feed *feed, const dt_options *options, dt_error *error)
{
    dt_extraction *work = DT_NEW(dt_extraction, 1, error);
    if (!work)
        return false;
    work->feed = feed;
    work->options = options;
    work->error = error;
    work->tables.agencies = &feed->agencies;
    work->tables.routes = &feed->routes;
    work->tables.stops = &feed->stops;
    work->tables.trips = &feed->trips;
    bool ok =
        dt_tables_read(&work->tables, feed->source, options, &feed->warnings, error) &&
        (feed->trips.list.count > 0 || dt_fail(error, DT_ERROR_INPUT, "trips.txt: has no trips")) &&
        dt_choose_routes(work) && dt_find_service_dates(work) && dt_find_patterns(work) &&
        dt_find_specs(work) && dt_find_daytypes(work);
    dt_tables_free(&work->tables);
    dt_intern_free(&work->group_slots);
    free(work->service_runs);
    free(work->route_kept);
    free(work->trip_timing);
    free(work->group_seconds);
    free(work->slot_duplicates);
    free(work);
    return ok && (!options->strict || dt_warnings_refuse(&feed->warnings, error));
}

/* The last part of a path, with bytes that are not UTF-8 replaced. */
static char *name_from(const char *path, dt_error *error)
{
    dt_str part = dt_path_last_part(path);
    char *name = dt_format_text(error, "%.*s", (int)part.length, part.data);
    for (char *at = name; at && *at;) {
        uint32_t code_point = 0;
        size_t size = dt_utf8_decode(dt_str_of(at), &code_point);
        if (size == 0)
            *at = '?';
        at += size;
    }
    return name;
}

static dt_feed *new_feed(const char *name, const dt_options *options, dt_error *error)
{
    if (options->start_date > options->end_date) {
        dt_error_set(error, DT_ERROR_USAGE, "--start-date is after --end-date");
        return NULL;
    }
    dt_feed *feed = DT_NEW(dt_feed, 1, error);
    if (!feed)
        return NULL;
    atomic_init(&feed->owners, 1);
    feed->h3_resolution = options->h3_resolution;
    feed->key_method = options->key_method;
    feed->frequencies = options->frequencies;
    feed->times = options->times;
    feed->name = name_from(name, error);
    feed->encoding = options->encoding ? dt_copy_text(options->encoding, error) : NULL;
    if (feed->name && (feed->encoding || !options->encoding))
        return feed;
    dt_feed_free(feed);
    return NULL;
}

static dt_feed *fail_to_open(dt_feed *feed, const char *name, dt_error *error)
{
    if (name && error->status != DT_ERROR_CANCELLED)
        dt_error_prefix(error, "%s: ", name);
    dt_feed_free(feed);
    return NULL;
}

dt_feed *dt_feed_open_in_range(const char *path, const dt_options *options, char **outsider,
                               dt_error *error)
{
    dt_feed *feed = new_feed(path, options, error);
    if (!feed)
        return NULL;
    feed->path = dt_copy_text(path, error);
    feed->source = feed->path ? dt_source_open(path, options, error) : NULL;
    if (!feed->source)
        return fail_to_open(feed, NULL, error);
    if (extract(feed, options, error))
        return feed;
    if (outsider && error->status == DT_ERROR_INPUT && dt_is_out_of_range(feed)) {
        *outsider = feed->name;
        feed->name = NULL;
    }
    return fail_to_open(feed, path, error);
}

dt_feed *dt_feed_open(const char *path, const dt_options *options, dt_error *error)
{
    return dt_feed_open_in_range(path, dt_options_or_defaults(options), NULL, error);
}

dt_feed *dt_feed_open_memory(const void *zip, size_t size, const char *name,
                             const dt_options *options, dt_error *error)
{
    options = dt_options_or_defaults(options);
    name = name ? name : "feed";
    dt_feed *feed = new_feed(name, options, error);
    if (!feed)
        return NULL;
    feed->source = dt_source_open_memory(zip, size, options, error);
    return feed->source && extract(feed, options, error) ? feed : fail_to_open(feed, name, error);
}
