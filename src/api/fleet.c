#include "output/text/fleet.h"

#include "analysis/extraction.h"

static bool fill(dt_result *result, const dt_feed *feed, const dt_options *options, dt_error *error)
{
    if (!dt_result_use_feed(result, feed, error) || !dt_add_feed_facts(result, feed, error))
        return false;
    const dt_fleet_needs *needs = dt_find_fleet_needs(result, feed, options, error);
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_fleet, needs);
    return needs && dt_add_fleet_table(result, needs, error) &&
           dt_add_fleet_details(result, needs, error);
}

dt_result *dt_fleet(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    dt_result *result = dt_result_new("fleet", error);
    if (result && fill(result, feed, dt_options_or_defaults(options), error))
        return result;
    dt_result_free(result);
    return NULL;
}
