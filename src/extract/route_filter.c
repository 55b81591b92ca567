#include "extract/extraction.h"

#include <stdio.h>

static const dt_warning_kind no_such_route = {"filter_unmatched", NULL,
                                              "no route has the id or short name given to --route"};
static const dt_warning_kind no_such_agency = {"filter_unmatched", NULL,
                                               "no route belongs to an agency given to --agency"};

static const dt_warning_kind no_type = {
    "filter_undecided", "route", "with no readable route_type, so matching no type in the filter"};
static const dt_warning_kind no_agency = {"filter_undecided", "route",
                                          "with no agency_id, so left out by --agency"};

static bool has_agency(const dt_feed *feed, uint32_t route, dt_str wanted)
{
    const dt_agencies *agencies = &feed->agencies;
    uint32_t count = dt_intern_count(&agencies->ids);
    dt_str id = dt_intern_get(&feed->routes.texts, feed->routes.list.items[route].agency_id);
    for (uint32_t i = 0; i < count; i++) {
        dt_str listed = dt_intern_get(&agencies->ids, i);
        /* The only agency need not be named by its routes. */
        if ((dt_str_equal(listed, wanted) ||
             dt_str_equal(dt_intern_get(&agencies->names, i), wanted)) &&
            (dt_str_equal(listed, id) || (count == 1 && (id.length == 0 || listed.length == 0))))
            return true;
    }
    return dt_str_equal(id, wanted);
}

static bool has_name(const dt_feed *feed, uint32_t route, dt_str wanted)
{
    uint32_t with_id = dt_intern_find(&feed->routes.ids, wanted);
    if (with_id != DT_NONE)
        return route == with_id;
    return dt_str_equal(
        dt_intern_get(&feed->routes.texts, feed->routes.list.items[route].short_name), wanted);
}

typedef bool (*route_test)(const dt_feed *feed, uint32_t route, dt_str wanted);

/* Keeps the routes that pass `test` for one of `values`. Returns whether any does. */
static bool keep_matching(dt_extraction *work, const dt_text_list *values, route_test test,
                          const dt_warning_kind *unmatched, const char *table)
{
    dt_feed *feed = work->feed;
    uint32_t count = dt_intern_count(&feed->trips.route_ids);
    bool any = values->count == 0;
    for (size_t v = 0; v < values->count; v++) {
        uint32_t route = 0;
        while (route < feed->routes.list.count && !test(feed, route, dt_str_of(values->items[v])))
            route++;
        if (route == feed->routes.list.count)
            dt_warn(&feed->warnings, unmatched, table, dt_str_of(values->items[v]));
        else
            any = true;
    }
    for (uint32_t id = 0; values->count > 0 && id < count; id++) {
        bool matches = false;
        for (size_t v = 0; !matches && v < values->count; v++)
            matches = test(feed, feed->route_of_id[id], dt_str_of(values->items[v]));
        work->route_kept[id] &= matches;
    }
    return any;
}

static bool lists(const dt_number_list *types, int32_t type)
{
    for (size_t i = 0; i < types->count; i++)
        if ((int32_t)types->items[i] == type)
            return true;
    return false;
}

/* What a filter would accept for a route or an agency. */
typedef dt_str (*name_fn)(const dt_feed *feed, uint32_t index);

static dt_str route_name(const dt_feed *feed, uint32_t route)
{
    dt_str name = dt_intern_get(&feed->routes.texts, feed->routes.list.items[route].short_name);
    return name.length > 0 && has_name(feed, route, name) ? name
                                                          : dt_intern_get(&feed->routes.ids, route);
}

static dt_str agency_name(const dt_feed *feed, uint32_t agency)
{
    dt_str name = dt_intern_get(&feed->agencies.names, agency);
    return name.length > 0 ? name : dt_intern_get(&feed->agencies.ids, agency);
}

static bool fail_unmatched(const dt_extraction *work, const char *flag, const char *value,
                           size_t count, name_fn name_of)
{
    char some[500] = "";
    for (uint32_t i = 0; i < count && i <= 8; i++) {
        size_t used = strlen(some);
        dt_str name = i < 8 ? name_of(work->feed, i) : dt_str_of("...");
        (void)snprintf(some + used, sizeof some - used, "%s%.*s", i ? ", " : "", DT_STR_ARGS(name));
    }
    return dt_fail(work->error, DT_ERROR_INPUT,
                   "the filter %s '%s' matched nothing; the feed has %s", flag, value,
                   some[0] ? some : "none");
}

static bool fail_without_routes(const dt_extraction *work)
{
    const dt_feed *feed = work->feed;
    char types[200] = "";
    for (int32_t last = -1;;) {
        int32_t next = INT32_MAX;
        for (size_t i = 0; i < feed->routes.list.count; i++)
            if (feed->routes.list.items[i].type > last)
                next = DT_MIN(next, feed->routes.list.items[i].type);
        size_t used = strlen(types);
        if (next == INT32_MAX || used > sizeof types - 16)
            break;
        (void)snprintf(types + used, sizeof types - used, "%s%d", used ? ", " : "", next);
        last = next;
    }
    return dt_fail(work->error, DT_ERROR_INPUT,
                   "the filters matched no trip; the feed's route types are %s",
                   types[0] ? types : "not given");
}

/* A filter cannot judge a route that routes.txt omits or leaves incomplete. */
static void warn_if_undecided(dt_extraction *work, uint32_t index)
{
    dt_feed *feed = work->feed;
    const dt_options *options = work->options;
    dt_route route = feed->routes.list.items[index];
    dt_str id = dt_intern_get(&feed->routes.ids, index);
    if (route.type < 0 && options->route_types.count + options->excluded_route_types.count > 0)
        dt_warn(&feed->warnings, &no_type, "routes.txt", id);
    if (options->agencies.count > 0 && dt_intern_count(&feed->agencies.ids) > 1 &&
        dt_intern_get(&feed->routes.texts, route.agency_id).length == 0)
        dt_warn(&feed->warnings, &no_agency, "routes.txt", id);
}

static bool fail_without_agency(const dt_extraction *work)
{
    const dt_agencies *agencies = &work->feed->agencies;
    const char *wanted = work->options->agencies.items[0];

    for (uint32_t i = 0; i < dt_intern_count(&agencies->ids); i++) {
        dt_str name = dt_intern_get(&agencies->names, i);
        if (dt_str_equal(name, dt_str_of(wanted)) ||
            dt_str_equal(dt_intern_get(&agencies->ids, i), dt_str_of(wanted)))
            return dt_fail(work->error, DT_ERROR_INPUT,
                           "the filter --agency '%s' matched nothing; the agency exists, but no "
                           "route in routes.txt has its agency_id",
                           wanted);
    }
    return fail_unmatched(work, "--agency", wanted, dt_intern_count(&agencies->ids), agency_name);
}

bool dt_choose_routes(dt_extraction *work)
{
    dt_feed *feed = work->feed;
    const dt_options *options = work->options;
    uint32_t count = dt_intern_count(&feed->trips.route_ids);
    feed->route_of_id = DT_NEW(uint32_t, count, work->error);
    work->route_kept = DT_NEW(bool, count, work->error);
    if (!feed->route_of_id || !work->route_kept)
        return false;
    for (uint32_t id = 0; id < count; id++) {
        if (!dt_routes_add(&feed->routes, dt_intern_get(&feed->trips.route_ids, id),
                           &feed->route_of_id[id], work->error))
            return false;
        warn_if_undecided(work, feed->route_of_id[id]);
        int32_t type = feed->routes.list.items[feed->route_of_id[id]].type;
        work->route_kept[id] =
            (options->route_types.count == 0 || lists(&options->route_types, type)) &&
            !lists(&options->excluded_route_types, type);
    }
    if (!keep_matching(work, &options->agencies, has_agency, &no_such_agency, "agency.txt"))
        return fail_without_agency(work);
    if (!keep_matching(work, &options->routes, has_name, &no_such_route, "routes.txt"))
        return fail_unmatched(work, "--route", options->routes.items[0], feed->routes.list.count,
                              route_name);
    return memchr(work->route_kept, true, count) || fail_without_routes(work);
}
