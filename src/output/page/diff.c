#include "output/text/diff.h"

#include "analysis/labels.h"
#include "output/figure/bars.h"
#include "output/figure/matrix.h"
#include "output/page/changes.h"

#include <stdio.h>

enum {
    MOST_ROWS = 25,
    MOST_PATTERN_ROWS = 400,
    MAPPED_PATTERNS = 1200,
    MATRIX_DAYTYPES = 120
};

static size_t beyond(size_t count, size_t most)
{
    return count - DT_MIN(count, most);
}

static void write_headlines(dt_sink *sink, const dt_release_diff *diff)
{
    dt_diff_totals totals = dt_total_diff(diff);
    bool by_date = dt_diff_is_by_date(diff);
    dt_phrase dates = {0};
    dt_phrase routes = {0};
    dt_say(&dates, "%s of %s", dt_count_text(diff->changed_count).text,
           dt_count_text(diff->compared_count).text);
    dt_say(&routes, "%s of %s", dt_count_text((int64_t)diff->routes.list.count).text,
           dt_count_text(diff->routes.route_count).text);
    dt_number_text share = dt_share_text(totals.changed_share);
    dt_number_text hours = dt_growth_text(totals.hours[DT_BEFORE], totals.hours[DT_AFTER]);
    const dt_headline headlines[] = {
        {dates.text, by_date ? "common dates change" : "typical days change"},
        {routes.text, "routes change"},
        {share.text, by_date ? "of trips change on those dates" : "of trips change in a week"},
        {hours.text, by_date ? "service hours on those dates" : "service hours a week"}};
    dt_page_headlines(sink, headlines, diff->changed_count > 0 ? DT_COUNT(headlines) : 2);
}

static void draw_kinds(dt_sink *sink, const dt_route_changes *routes)
{
    static const char *const names[] = {
        "Retiming: same stops, other times", "Service level: trips added or cut",
        "Rerouting: stops added or dropped", "Redesign: new or withdrawn patterns"};
    static const dt_colour colours[] = {DT_SKY, DT_GREEN, DT_ORANGE, DT_BLUE};
    double total = 0;
    for (dt_change_kind kind = 0; kind < DT_CHANGE_KINDS; kind++)
        total += (double)routes->trips_by_kind[kind];
    dt_bar bars[DT_CHANGE_KINDS];
    dt_number_text texts[DT_CHANGE_KINDS];
    for (dt_change_kind kind = 0; kind < DT_CHANGE_KINDS; kind++) {
        double share = (double)routes->trips_by_kind[kind] / total;
        texts[kind] = dt_share_text(share);
        bars[kind] = (dt_bar){names[kind], share, texts[kind].text, colours[kind]};
    }
    dt_draw_bars(sink,
                 &(dt_figure){.id = "kinds",
                              .title = "What kind of change",
                              .note = "Shares of the trips that change."},
                 bars, DT_CHANGE_KINDS);
}

static dt_date_change common_date(const void *context, dt_day day)
{
    const dt_release_diff *diff = context;
    uint32_t pair = dt_diff_pair_on(diff, day);
    return (dt_date_change){pair, NULL, true, diff->dates.list.items[pair].overlap};
}

typedef struct {
    const dt_feed *feed;
    dt_overlap *nearest; /* for each DayType, then a blank one for no service */
} nearest_daytypes;

static dt_date_change new_date(const void *context, dt_day day)
{
    const nearest_daytypes *table = context;
    uint32_t daytype =
        DT_MIN(dt_feed_daytype_on(table->feed, day), table->feed->schedules.daytype_count);
    return (dt_date_change){daytype, NULL, true, table->nearest[daytype]};
}

static bool draw_new_dates(dt_sink *sink, const dt_release_diff *diff, dt_error *error)
{
    const dt_feed *feed = diff->feeds[DT_AFTER];
    nearest_daytypes table = {feed, DT_NEW(dt_overlap, feed->schedules.daytype_count + 1, error)};
    if (!table.nearest)
        return false;
    for (uint32_t i = 0; i < feed->schedules.daytype_count; i++)
        table.nearest[i] =
            dt_similarity_at(diff->similarity, diff->level, dt_diff_nearest(diff, DT_AFTER, i), i);
    dt_figure figure = {.id = "change-calendar",
                        .title = "The new release, date by date",
                        .note = "Numbers are the percentage of trips that differ from the most "
                                "similar day of the old release."};
    dt_draw_change_calendar(
        sink, figure,
        &(dt_change_calendar){feed->covered, new_date, &table, dt_diff_epsilon(diff), false});
    free(table.nearest);
    return true;
}

static bool write_dates(dt_sink *sink, const dt_release_diff *diff, dt_error *error)
{
    dt_page_heading(sink, "dates", "Dates", NULL);
    if (!dt_diff_is_by_date(diff))
        return draw_new_dates(sink, diff, error);
    dt_figure figure = {.id = "change-calendar",
                        .title = "The dates that both releases cover",
                        .note = "Numbers are the percentage of that date's trips that change."};
    dt_draw_change_calendar(
        sink, figure,
        &(dt_change_calendar){diff->common, common_date, diff, dt_diff_epsilon(diff), false});
    return diff->changed_count == 0 ||
           dt_page_grid(sink, "changed-dates", dt_changed_dates_grid(diff, MOST_ROWS),
                        beyond(diff->trips.sets.count, MOST_ROWS), error);
}

static double trips_on(const void *context, dt_day day)
{
    const dt_feed *feed = context;
    if (!dt_period_has(feed->covered, day))
        return NAN;
    uint32_t daytype = dt_feed_daytype_on(feed, day);
    return daytype == DT_NONE ? 0 : feed->schedules.sizes[daytype];
}

static bool write_service(dt_sink *sink, const dt_release_diff *diff, dt_error *error)
{
    const dt_feed *before = diff->feeds[DT_BEFORE];
    const dt_feed *after = diff->feeds[DT_AFTER];
    const dt_trip_source sources[] = {{", old", trips_on, before}, {", new", trips_on, after}};
    dt_period period = {DT_MIN(before->covered.first, after->covered.first),
                        DT_MAX(before->covered.last, after->covered.last)};
    dt_phrase intro = {0};
    dt_say(&intro,
           "The typical days of each release, over all its dates. Changed counts any difference; "
           "distance runs from 0 to 1 and allows a trip to shift by up to %s minutes.",
           dt_plain_text(dt_diff_epsilon(diff)).text);
    dt_page_heading(sink, "service", "Service", intro.text);
    return dt_page_grid(sink, "typical-days", dt_typical_days_grid(diff), 0, error) &&
           dt_draw_trip_timeline(
               sink,
               (dt_figure){.id = "timeline",
                           .title = "Trips on each date",
                           .note = "Marks are dates that stand out, such as holidays."},
               period, diff->common.first, sources, DT_COUNT(sources), error);
}

static bool write_routes(dt_sink *sink, const dt_release_diff *diff, dt_error *error)
{
    dt_phrase intro = {0};
    if (diff->changed_count == 0)
        dt_say(&intro, "No route changes.");
    else
        dt_say(&intro,
               "Trips %s, the most changed route first. A trip that moves by more than %s minutes, "
               "or to other stops, counts as removed and added.",
               dt_diff_is_by_date(diff) ? "summed over the common dates" : "in a typical week",
               dt_plain_text(dt_diff_epsilon(diff)).text);
    dt_page_heading(sink, "routes", "Routes", intro.text);
    return diff->changed_count == 0 ||
           dt_page_grid(sink, "changed-routes", dt_changed_routes_grid(diff, MOST_ROWS),
                        beyond(diff->routes.list.count, MOST_ROWS), error);
}

static bool write_patterns(dt_sink *sink, const dt_result *result, const dt_release_diff *diff,
                           const dt_options *options, dt_error *error)
{
    static const char *const columns[] = {
        "route_name",    "change", "first_stop_name", "last_stop_name", "stops_added",
        "stops_dropped", NULL};
    size_t changed = dt_changed_pattern_count(diff->patterns.counts);
    dt_page_heading(sink, "patterns", "Map",
                    changed > 0 ? "The Route Patterns, or stop sequences, of both releases."
                                : "No Route Pattern was rerouted, added or removed.");
    dt_change_map map = {0};
    bool ok = dt_trace_changes(&diff->patterns, MAPPED_PATTERNS, options, &map, error) &&
              dt_draw_change_map(sink, (dt_figure){.id = "change-map", .title = "Where trips run"},
                                 &map, error);
    dt_change_map_free(&map);
    if (!ok || changed == 0)
        return ok;
    dt_markup(sink, "<details><summary>Patterns that change, with their stops</summary>\n");
    ok = dt_page_table(sink, dt_result_table(result, "pattern_changes"), columns,
                       DT_MIN(changed, (size_t)MOST_PATTERN_ROWS), error);
    dt_markup(sink, "</details>\n");
    return ok;
}

typedef struct {
    const dt_release_diff *diff;
    dt_label *labels[DT_RELEASES];
} daytype_matrix;

static double distance_at(const void *context, size_t row, size_t column)
{
    const dt_release_diff *diff = ((const daytype_matrix *)context)->diff;
    return dt_overlap_distance(
        dt_similarity_at(diff->similarity, diff->level, (uint32_t)row, (uint32_t)column));
}

static dt_axis_label label_of(const daytype_matrix *matrix, int release, size_t daytype)
{
    dt_axis_label label;
    snprintf(label.text, sizeof label.text, "DT%zu %s", daytype,
             matrix->labels[release][daytype].weekdays);
    return label;
}

static dt_axis_label old_label(const void *context, size_t row)
{
    return label_of(context, DT_BEFORE, row);
}

static dt_axis_label new_label(const void *context, size_t column)
{
    return label_of(context, DT_AFTER, column);
}

static bool write_daytypes(dt_sink *sink, const dt_release_diff *diff, dt_error *error)
{
    daytype_matrix matrix = {diff, {dt_labels(diff->feeds[DT_BEFORE], error), NULL}};
    matrix.labels[DT_AFTER] =
        matrix.labels[DT_BEFORE] ? dt_labels(diff->feeds[DT_AFTER], error) : NULL;
    size_t rows = diff->feeds[DT_BEFORE]->schedules.daytype_count;
    size_t columns = diff->feeds[DT_AFTER]->schedules.daytype_count;
    bool ok = matrix.labels[DT_AFTER] != NULL;
    dt_page_heading(sink, "daytypes", "DayTypes",
                    DT_MAX(rows, columns) > MATRIX_DAYTYPES
                        ? "Only the first DayTypes are drawn; daytype_similarity.csv has them all."
                        : "A DayType is all the dates of a release that run the same trips.");
    if (ok)
        dt_draw_matrix(sink,
                       &(dt_figure){.id = "daytype-matrix",
                                    .title = "Distance from each old DayType to each new one"},
                       &(dt_matrix_figure){DT_MIN(rows, MATRIX_DAYTYPES),
                                           DT_MIN(columns, MATRIX_DAYTYPES), distance_at, old_label,
                                           new_label, &matrix, dt_warm_colour, "Old", "New",
                                           "same trips", "none in common"});
    free(matrix.labels[DT_BEFORE]);
    free(matrix.labels[DT_AFTER]);
    return ok;
}

static void say_release(dt_phrase *phrase, const dt_feed *feed)
{
    dt_say(phrase, "%.*s (", DT_STR_ARGS(dt_str_of(feed->name)));
    dt_say_period(phrase, feed->covered, "to", true);
    dt_say(phrase, ")");
}

bool dt_render_diff_page(const dt_result *result, const void *context, const dt_options *options,
                         dt_sink *sink, dt_error *error)
{
    static const dt_page_link links[] = {{"dates", "Dates"},       {"service", "Service"},
                                         {"patterns", "Map"},      {"routes", "Routes"},
                                         {"daytypes", "DayTypes"}, {"warnings", "Warnings"}};
    const dt_release_diff *diff = context;
    dt_phrase subtitle = {0};
    say_release(&subtitle, diff->feeds[DT_BEFORE]);
    dt_say(&subtitle, " → ");
    say_release(&subtitle, diff->feeds[DT_AFTER]);
    dt_page page = {"What changed", dt_publisher_of(diff->feeds[DT_AFTER]),
                    subtitle.text,  NULL,
                    links,          DT_COUNT(links)};
    dt_opening opening = {0};
    dt_open_diff(diff, &opening);
    dt_page_begin(sink, &page);
    write_headlines(sink, diff);
    dt_page_opening(sink, &opening);
    if (diff->changed_count > 0)
        draw_kinds(sink, &diff->routes);
    bool ok = write_dates(sink, diff, error) && write_service(sink, diff, error) &&
              write_patterns(sink, result, diff, options, error) &&
              write_routes(sink, diff, error) && write_daytypes(sink, diff, error) &&
              dt_page_warnings(sink, result, error);
    dt_page_end(sink, &page);
    return ok;
}
