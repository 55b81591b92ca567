#include "output/text/demand.h"

#include "analysis/extraction.h"
#include "output/page/demand.h"

static bool fill(dt_result *result, const dt_feed *feed, const char *path,
                 const dt_options *options, dt_error *error)
{
    if (!path)
        return dt_fail(error, DT_ERROR_USAGE, "no ridership file was named");
    if (!dt_result_use_feed(result, feed, error) || !dt_add_feed_facts(result, feed, error))
        return false;
    const dt_demand_study *study = dt_study_demand(result, feed, path, options, error);
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_demand, study);
    return study && dt_add_demand_tables(result, study, error) &&
           dt_result_add_file(result, "index.html", dt_render_demand_page, study, error);
}

dt_result *dt_demand(const dt_feed *feed, const char *ridership_path, const dt_options *options,
                     dt_error *error)
{
    dt_result *result = dt_result_new("demand", error);
    if (result && fill(result, feed, ridership_path, dt_options_or_defaults(options), error))
        return result;
    dt_result_free(result);
    return NULL;
}
