#include "analysis/inspect_route.h"

#include "output/text/inspect_route.h"

dt_result *dt_inspect_route(const dt_feed *feed, const dt_options *options, dt_error *error)
{
    options = dt_options_or_defaults(options);
    if (!options->route_id && options->routes.count != 1) {
        dt_error_set(error, DT_ERROR_USAGE,
                     "inspect-route needs the option \"route-id\", or one \"route\"");
        return NULL;
    }
    dt_result *result = dt_result_new("inspect-route", error);
    const dt_inspection *inspection = result && dt_result_use_feed(result, feed, error)
                                          ? dt_add_inspection(result, feed, options, error)
                                          : NULL;
    if (!inspection) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_inspection, inspection);
    dt_result_save_only(result, "route_trips");
    return result;
}
