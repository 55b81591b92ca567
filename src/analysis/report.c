#include "analysis/report.h"

#include "analysis/extraction.h"
#include "analysis/report_shifts.h"
#include "base/limits.h"

static void release(void *object)
{
    dt_report_content *content = object;
    free(content->labels);
    free(content->relatives);
    free(content->by_dates);
    dt_hour_counts_free(&content->hours);
    dt_report_network_free(&content->network);
    free(content->consolidation);
    free(content->by_base);
    free(content);
}

static bool describe_daytypes(dt_report_content *content, const dt_options *options,
                              dt_error *error)
{
    const dt_feed *feed = content->feed;
    content->labels = dt_labels(feed, error);
    content->relatives = content->labels ? dt_nearest_relatives(feed, options, error) : NULL;
    content->by_dates = content->relatives ? dt_rank_by_dates(feed, error) : NULL;
    return content->by_dates && dt_find_typical_days(feed, options, &content->typical, error) &&
           dt_find_complete_period(feed, &content->complete, error) &&
           dt_count_by_hour(&feed->schedules, &content->hours, error);
}

/* The epsilon that `consolidate` takes by default if it is among those given, else the largest. */
static size_t consolidation_level(const dt_similarity *similarity)
{
    size_t largest = 0;
    for (size_t level = 0; level < similarity->level_count; level++) {
        if (similarity->levels[level].minutes == DT_CONSOLIDATE_EPSILON_MINUTES)
            return level;
        if (similarity->levels[level].minutes > similarity->levels[largest].minutes)
            largest = level;
    }
    return largest;
}

static bool rank_by_base(dt_report_content *content, dt_error *error)
{
    const dt_schedules *schedules = &content->feed->schedules;
    content->by_base = DT_NEW(dt_ranked, schedules->daytype_count, error);
    if (!content->by_base)
        return false;
    for (uint32_t d = 0; d < schedules->daytype_count; d++) {
        uint32_t base = content->consolidation->daytypes[d].base;
        content->by_base[d] =
            (dt_ranked){base - (int64_t)schedules->sizes[base] * schedules->daytype_count, d};
    }
    dt_sort_ranked(content->by_base, schedules->daytype_count);
    return true;
}

static bool add_comparison(dt_result *result, dt_report_content *content, const dt_options *options,
                           dt_error *error)
{
    const dt_feed *feed = content->feed;
    if (feed->schedules.daytype_count > DT_MAX_COMPARED_DAYTYPES)
        return true;
    const dt_similarity *similarity = content->similarity = dt_add_similarity(
        result, dt_within(&feed->schedules, NULL), DT_PAIRS_WITHIN, options, error);
    if (!similarity)
        return false;
    content->consolidation_level = consolidation_level(similarity);
    dt_similarity_level level = similarity->levels[content->consolidation_level];
    content->consolidation =
        dt_consolidation_new(feed, similarity->exact, level.counts, level.minutes, options, error);
    return content->consolidation && rank_by_base(content, error) &&
           dt_add_consolidation_table(result, feed, content->consolidation, error) &&
           dt_result_add_fact(result, "num_bases", DT_TYPE_INTEGER,
                              dt_integer(content->consolidation->base_count), error);
}

/* The audit has a tolerance of its own for what counts as a small shift. */
static bool add_audit(dt_result *result, dt_report_content *content, const dt_options *options,
                      dt_error *error)
{
    dt_options without_epsilons = *options;
    without_epsilons.epsilons.count = 0;
    content->audit = dt_add_audit(result, content->feed, &without_epsilons, error);
    return content->audit != NULL;
}

static bool restricts(const dt_options *options)
{
    return options->start_date > DT_FIRST_DAY || options->end_date < DT_LAST_DAY ||
           options->agencies.count + options->routes.count + options->route_types.count +
                   options->excluded_route_types.count >
               0;
}

static bool check_options(const dt_options *options, dt_error *error)
{
    if (options->epsilons.count > DT_MAX_REPORT_EPSILONS)
        return dt_fail(error, DT_ERROR_USAGE,
                       "a report takes at most %u values of --epsilon, not %zu",
                       DT_MAX_REPORT_EPSILONS, options->epsilons.count);
    if (options->stop_tolerance > 0 || options->path_tolerance >= 0)
        return dt_fail(
            error, DT_ERROR_USAGE,
            "a report takes no stop or path tolerance; compare, explain and consolidate do");
    return true;
}

const dt_report_content *dt_add_report_content(dt_result *result, const dt_feed *feed,
                                               const dt_options *options, dt_error *error)
{
    dt_report_content *content =
        check_options(options, error) ? DT_NEW(dt_report_content, 1, error) : NULL;
    if (!content || !dt_result_keep(result, content, release, error))
        return NULL;
    content->feed = feed;
    content->is_restricted = restricts(options);
    bool ok = dt_add_extraction_without_trips(result, feed, error) &&
              describe_daytypes(content, options, error) &&
              dt_add_hours_table(result, &content->hours, error) &&
              add_comparison(result, content, options, error) &&
              add_audit(result, content, options, error) &&
              dt_find_report_network(feed, DT_MAX_REPORT_BYTES, options, result, &content->network,
                                     error);
    return ok ? content : NULL;
}
