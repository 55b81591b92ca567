/* A release's first date is known only once it is open. So the releases are followed in the order
 * given, which is usually right, and followed again if that order turns out to be wrong. */
#include "analysis/history.h"

#include "compare/correspondence.h"

enum {
    MAPPED_PATTERNS = 400
};

typedef struct {
    const char *path;
    dt_day first_date; /* before any filter */
    size_t place;      /* as given */
    char *outsider;    /* its name, once it is known to cover none of the dates asked for */
} listed_release;

static const dt_warning_kind out_of_range = {"release_out_of_range", NULL,
                                             "left out for covering none of the dates asked for"};

static void free_history(void *object)
{
    dt_release_history *history = object;
    for (uint32_t i = 0; i < history->release_count; i++) {
        dt_release *release = &history->releases[i];
        free(release->name);
        free(release->timeline.spans);
        free(release->slot_daytype);
        free(release->daytypes);
        dt_day_pairs_free(&release->step.dates);
        dt_change_map_free(&release->step.map);
    }
    free(history->releases);
    free(history->reigns.items);
    dt_intern_free(&history->fingerprints);
    free(history->fingerprint_lineages.items);
    free(history);
}

static dt_release_history *new_history(dt_result *result, size_t count, const dt_options *options,
                                       dt_error *error)
{
    dt_release_history *history = DT_NEW(dt_release_history, 1, error);
    if (!history || !dt_result_keep(result, history, free_history, error))
        return NULL;
    history->max_distance = options->max_distance;
    history->stop_tolerance = dt_stop_tolerance_across(options);
    history->epsilon = options->epsilons.items[0];
    history->releases = DT_NEW(dt_release, count, error);
    return history->releases ? history : NULL;
}

static bool copy_calendar(dt_release *release, const dt_feed *feed, dt_error *error)
{
    dt_timeline timeline = feed->timeline;
    release->timeline = timeline;
    release->timeline.spans = DT_NEW(dt_span, timeline.span_count, error);
    release->slot_daytype =
        release->timeline.spans ? DT_NEW(uint32_t, timeline.slot_count, error) : NULL;
    if (!release->slot_daytype)
        return false;
    memcpy(release->timeline.spans, timeline.spans, timeline.span_count * sizeof(dt_span));
    memcpy(release->slot_daytype, feed->slot_daytype, timeline.slot_count * sizeof(uint32_t));
    return true;
}

static bool copy_daytypes(dt_release *release, const dt_feed *feed, dt_error *error)
{
    dt_label *labels = dt_labels(feed, error);
    dt_fingerprint *fingerprints = labels ? dt_fingerprints(feed, error) : NULL;
    release->daytype_count = feed->schedules.daytype_count;
    release->daytypes =
        fingerprints ? DT_NEW(dt_followed_daytype, release->daytype_count, error) : NULL;
    for (uint32_t i = 0; release->daytypes && i < release->daytype_count; i++)
        release->daytypes[i] = (dt_followed_daytype){.label = labels[i],
                                                     .fingerprint = fingerprints[i],
                                                     .date_count = feed->daytypes[i].date_count,
                                                     .trip_count = feed->schedules.sizes[i],
                                                     .service_hours = dt_service_hours(feed, i),
                                                     .lineage = DT_NONE,
                                                     .nearest = DT_NONE};
    free(labels);
    free(fingerprints);
    return release->daytypes != NULL;
}

static bool summarise(dt_release *release, const dt_feed *feed, const dt_options *options,
                      dt_error *error)
{
    release->period = feed->covered;
    release->pattern_count = feed->patterns.count;
    release->name = dt_copy_text(feed->name, error);
    return release->name && copy_calendar(release, feed, error) &&
           copy_daytypes(release, feed, error) &&
           dt_find_complete_cover(feed, &release->complete, error) &&
           dt_find_typical_days(feed, options, &release->typical, error);
}

static void keep_step(dt_release_step *step, dt_release_diff *diff)
{
    for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++)
        if (dt_diff_typical_pair(diff, kind))
            step->overlaps[kind] = dt_diff_typical_pair(diff, kind)->overlap;
    step->main_change = dt_main_change(diff->routes.trips_by_kind);
    step->route_count = (uint32_t)diff->routes.list.count;
    memcpy(step->pattern_counts, diff->patterns.counts, sizeof step->pattern_counts);
    step->dates = diff->dates;
    diff->dates = (dt_day_pairs){0};
}

typedef struct {
    listed_release *list;
    size_t count;
    size_t at; /* in the list */
    const dt_options *options;
    dt_result *result;
    dt_release_history *history;
    bool is_in_order;
} pass;

static bool compare_releases(pass *work, const dt_feed *before, const dt_feed *after,
                             dt_error *error)
{
    const dt_options *options = work->options;
    dt_release_history *history = work->history;
    dt_release_step *step = &history->releases[history->release_count - 1].step;
    dt_release_diff *diff = dt_diff_new(before, after, options, work->result, error);
    dt_similarity *similarity =
        diff ? dt_similarity_new(dt_diff_sides(diff), DT_PAIRS_ACROSS, options, error) : NULL;
    bool ok = similarity &&
              dt_diff_complete(diff, similarity, DT_DIFF_TYPICAL_DAYS, options, error) &&
              dt_follow_daytypes(history, diff, error);
    if (ok)
        keep_step(step, diff);
    if (ok && work->count - work->at <= DT_MAPPED_RELEASES &&
        dt_changed_pattern_count(step->pattern_counts) > 0)
        ok = dt_trace_changes(&diff->patterns, MAPPED_PATTERNS, options, &step->map, error);
    dt_similarity_free(similarity);
    dt_diff_free(diff);
    return ok;
}

static bool add_release(pass *work, const dt_feed *before, const dt_feed *feed, dt_error *error)
{
    dt_release_history *history = work->history;
    history->publisher = (dt_phrase){0};
    dt_say(&history->publisher, "%s", dt_publisher_of(feed));
    return summarise(&history->releases[history->release_count++], feed, work->options, error) &&
           dt_result_add_warnings(work->result, feed->name, &feed->warnings, error) &&
           dt_result_add_input(work->result, feed->path, error) &&
           (before ? compare_releases(work, before, feed, error)
                   : dt_follow_daytypes(history, NULL, error));
}

/* Leaves `*feed` NULL for an outsider. */
static bool open_release(pass *work, dt_feed **feed, dt_error *error)
{
    listed_release *release = &work->list[work->at];
    *feed = release->outsider
                ? NULL
                : dt_feed_open_in_range(release->path, work->options, &release->outsider, error);
    if (*feed)
        release->first_date = (*feed)->unfiltered.first;
    return *feed || release->outsider;
}

/* Past a release that is out of order, this only notes first dates. */
static bool follow(pass *work, dt_error *error)
{
    work->result = dt_result_new("history", error);
    work->history =
        work->result ? new_history(work->result, work->count, work->options, error) : NULL;
    work->is_in_order = true;
    dt_feed *before = NULL;
    bool ok = work->history != NULL;
    for (work->at = 0; ok && work->at < work->count; work->at++) {
        dt_feed *feed;
        ok = open_release(work, &feed, error);
        if (!feed) {
            /* Maps are kept for the end of a long list, so there outsiders must come first. */
            work->is_in_order &= !before || work->count <= DT_MAPPED_RELEASES + 1;
            continue;
        }
        work->is_in_order &= !before || before->unfiltered.first <= feed->unfiltered.first;
        ok = !work->is_in_order || add_release(work, before, feed, error);
        dt_feed_free(before);
        before = feed;
    }
    dt_feed_free(before);
    return ok;
}

static int order_releases(const void *left, const void *right)
{
    const listed_release *a = left;
    const listed_release *b = right;
    if (!a->outsider != !b->outsider)
        return a->outsider ? -1 : 1;
    return a->first_date != b->first_date ? DT_ORDER(a->first_date, b->first_date)
                                          : DT_ORDER(a->place, b->place);
}

static bool follow_in_order(pass *work, dt_error *error)
{
    if (!follow(work, error))
        return false;
    if (work->is_in_order)
        return true;
    dt_result_free(work->result);
    qsort(work->list, work->count, sizeof *work->list, order_releases);
    return follow(work, error) &&
           (work->is_in_order ||
            dt_fail(error, DT_ERROR_INPUT, "a release was changed while it was being read"));
}

static bool warn_of_outsiders(const pass *work, dt_error *error)
{
    if (work->history->release_count == 0)
        return dt_fail(error, DT_ERROR_INPUT, "no release covers any of the dates asked for");
    dt_warnings warnings = {0};
    dt_warn(&warnings, &out_of_range, "", dt_str_of(""));
    for (size_t i = 0; i < work->count; i++) {
        const listed_release *release = &work->list[i];
        if (!release->outsider)
            continue;
        if (work->options->strict && !dt_warnings_refuse(&warnings, error)) {
            dt_error_prefix(error, "%s: ", release->path);
            return false;
        }
        if (!dt_result_add_warnings(work->result, release->outsider, &warnings, error) ||
            !dt_result_add_input(work->result, release->path, error))
            return false;
    }
    return true;
}

dt_result *dt_follow_releases(const char *const *paths, size_t count, const dt_options *options,
                              const dt_release_history **history, dt_error *error)
{
    double epsilon;
    if (!dt_single_epsilon(options, 5, &epsilon, error))
        return NULL;
    dt_options at_one_epsilon = *options;
    at_one_epsilon.epsilons = (dt_number_list){&epsilon, 1, 1};
    pass work = {
        .list = DT_NEW(listed_release, count, error), .count = count, .options = &at_one_epsilon};
    for (size_t i = 0; work.list && i < count; i++)
        work.list[i] = (listed_release){.path = paths[i], .place = i};
    bool ok = work.list && follow_in_order(&work, error) && warn_of_outsiders(&work, error) &&
              dt_find_reigns(work.history, error) &&
              dt_add_history_tables(work.result, work.history, error);
    for (size_t i = 0; work.list && i < count; i++)
        free(work.list[i].outsider);
    free(work.list);
    if (!ok)
        dt_result_free(work.result);
    *history = ok ? work.history : NULL;
    return ok ? work.result : NULL;
}

const dt_followed_daytype *dt_release_daytype(const dt_release *release, uint32_t daytype)
{
    static const dt_followed_daytype no_service = {.lineage = DT_NONE, .nearest = DT_NONE};
    return daytype == DT_NONE ? &no_service : &release->daytypes[daytype];
}
