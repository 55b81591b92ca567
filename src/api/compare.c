#include "output/text/compare.h"

#include "analysis/extraction.h"
#include "compare/correspondence.h"
#include "compare/given_schedules.h"
#include "output/page/fragment.h"

static bool add_comparison(dt_result *result, const dt_feed *feed, dt_sides sides,
                           const dt_options *options, dt_error *error)
{
    const dt_similarity *similarity =
        dt_add_similarity(result, sides, DT_PAIRS_WITHIN, options, error);
    dt_comparison *comparison =
        similarity ? dt_result_allocate(result, 1, sizeof *comparison, error) : NULL;
    if (!comparison)
        return false;
    *comparison = (dt_comparison){feed, similarity};
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_compare, comparison);
    if (feed)
        dt_result_set_view(result, DT_FORMAT_HTML, dt_render_calendar_fragment, feed);
    dt_value pairs = dt_integer((int64_t)dt_similarity_pair_count(similarity));
    return dt_result_add_fact(result, "num_pairs", DT_TYPE_INTEGER, pairs, error) &&
           dt_result_add_fact(result, "max_distance", DT_TYPE_REAL, dt_real(options->max_distance),
                              error);
}

dt_result *dt_compare(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    options = dt_options_or_defaults(options);
    dt_pattern_links links = {0};
    dt_result *result = dt_result_new("compare", error);
    bool ok = result && dt_result_use_feed(result, feed, error) &&
              dt_add_extraction(result, feed, options, error) &&
              dt_links_within(feed, options, result, &links, error) &&
              add_comparison(result, feed, dt_within(&feed->schedules, &links), options, error);
    dt_pattern_links_free(&links);
    if (ok)
        return result;
    dt_result_free(result);
    return NULL;
}

dt_result *dt_compare_trips(const dt_trip *trips, size_t trip_count, size_t schedule_count,
                            const dt_options *options, dt_error *error)
{
    options = dt_options_or_defaults(options);
    dt_schedules schedules = {0};
    dt_result *result = dt_result_new("compare", error);
    bool ok = result &&
              dt_schedules_of_trips(trips, trip_count, schedule_count, &schedules, error) &&
              add_comparison(result, NULL, dt_within(&schedules, NULL), options, error);
    dt_schedules_free(&schedules);
    if (ok)
        return result;
    dt_result_free(result);
    return NULL;
}
