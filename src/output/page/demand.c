#include "output/page/demand.h"

#include "output/figure/demand.h"
#include "output/text/demand.h"

enum {
    MOST_DAYTYPE_ROWS = 24,
    MOST_ROWS = 10,
    MOST_MISMATCHES = 6,
    MOST_HOURLY_CHARTS = 3
};

/* All DayTypes, those with the most counted dates first; the caller frees the array. */
static dt_ranked *rank_by_counts(const dt_demand_study *study, dt_error *error)
{
    uint32_t count = study->feed->schedules.daytype_count;
    dt_ranked *ranked = DT_NEW(dt_ranked, count, error);
    for (uint32_t daytype = 0; ranked && daytype < count; daytype++)
        ranked[daytype] = (dt_ranked){-(int64_t)study->daytypes[daytype].date_count, daytype};
    if (ranked)
        dt_sort_ranked(ranked, count);
    return ranked;
}

static bool write_dates(dt_sink *sink, const dt_result *result, const dt_demand_study *study,
                        const dt_ranked *ranked, dt_error *error)
{
    static const char *const columns[] = {"daytype",
                                          "label",
                                          "num_dates_observed",
                                          "mean_boardings",
                                          "spread",
                                          "boardings_per_trip",
                                          "boardings_per_service_hour",
                                          NULL};
    dt_markup(sink, "<p class=\"lead\">%s</p>\n", dt_explained_note(study).text);
    if (!dt_draw_daily_boardings(sink, study, ranked, error) ||
        !dt_page_table(sink, dt_result_table(result, "demand_daytypes"), columns, MOST_DAYTYPE_ROWS,
                       error))
        return false;
    if (study->unusual.count == 0)
        return true;
    dt_markup(sink,
              "<h3>Unusual dates</h3>\n<p class=\"intro\">Each is set against the dates of its "
              "DayType around it. The score is the difference in usual deviations.</p>\n");
    return dt_page_table(sink, dt_result_table(result, "demand_unusual"), NULL, MOST_ROWS, error);
}

static void write_mismatch(dt_sink *sink, const dt_demand_study *study, const dt_share *share)
{
    dt_markup(sink, "<tr><td class=\"fixed\">DT%u %s</td>", share->daytype,
              study->labels[share->daytype].weekdays);
    if (share->line != DT_NONE)
        dt_markup(sink, "<td>%.*s</td>", DT_STR_ARGS(dt_line_name(study, share->line)));
    if (share->hour != DT_ALL_DAY)
        dt_markup(sink, "<td>%.*s</td>", 5, dt_time_text(share->hour * DT_HOUR).text);
    dt_markup(sink,
              "<td class=\"number\">%.1f%%</td><td class=\"number\">%.1f%%</td>"
              "<td class=\"number\">%s%.1f</td></tr>\n",
              100 * share->demand_share, 100 * share->supply_share,
              dt_mismatch(share) > 0 ? "+" : "", 100 * dt_mismatch(share));
}

static void write_mismatches(dt_sink *sink, const dt_demand_study *study, dt_breakdown breakdown)
{
    static const char *const titles[] = {"hour", "route", "route and hour"};
    const dt_share *worst[MOST_MISMATCHES];
    size_t count = dt_worst_mismatches(study, breakdown, worst, MOST_MISMATCHES);
    if (count == 0)
        return;
    dt_markup(sink,
              "<h3>Largest mismatches by %s</h3>\n<div class=\"scroll\"><table>\n"
              "<thead><tr><th>DayType</th>",
              titles[breakdown]);
    dt_put(sink, breakdown != DT_BY_HOUR ? "<th>Route</th>" : "");
    dt_put(sink, breakdown != DT_BY_LINE ? "<th>Hour</th>" : "");
    dt_put(sink, "<th class=\"number\">Of boardings</th><th class=\"number\">Of service hours</th>"
                 "<th class=\"number\">Points</th></tr></thead>\n<tbody>\n");
    for (size_t i = 0; i < count; i++)
        write_mismatch(sink, study, worst[i]);
    dt_put(sink, "</tbody></table></div>\n");
}

static void write_shares(dt_sink *sink, const dt_demand_study *study, const dt_ranked *ranked)
{
    for (size_t i = 0; i < DT_MIN(study->feed->schedules.daytype_count, MOST_HOURLY_CHARTS); i++)
        dt_draw_hourly_shares(sink, study, ranked[i].daytype);
    for (dt_breakdown breakdown = 0; breakdown < DT_BREAKDOWN_COUNT; breakdown++)
        write_mismatches(sink, study, breakdown);
}

static bool render_section(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error)
{
    (void)options;
    const dt_demand_study *study = context;
    dt_markup(sink, "<p class=\"intro\">%s.</p>\n", dt_ridership_note(study).text);
    dt_ranked *ranked = rank_by_counts(study, error);
    bool ok = ranked && write_dates(sink, result, study, ranked, error);
    if (ok)
        write_shares(sink, study, ranked);
    free(ranked);
    return ok;
}

bool dt_add_demand_section(dt_result *result, const dt_feed *feed, const dt_options *options,
                           dt_page_section *section, dt_error *error)
{
    const dt_demand_study *study =
        dt_study_demand(result, feed, options->ridership, options, error);
    *section = (dt_page_section){{"demand", "Demand"}, render_section, study};
    return study && dt_add_demand_tables(result, study, error);
}

bool dt_render_demand_page(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error)
{
    (void)options;
    const dt_demand_study *study = context;
    bool has_shares = study->shares[DT_BY_HOUR].count + study->shares[DT_BY_LINE].count > 0;
    dt_page_link links[] = {
        {"dates", "Dates"}, {"shares", "Hours and routes"}, {"warnings", "Warnings"}};
    if (!has_shares)
        links[1] = links[2];
    dt_phrase subtitle = dt_ridership_note(study);
    dt_page page = {"Demand",          dt_publisher_of(study->feed), subtitle.text, NULL, links,
                    has_shares ? 3 : 2};
    dt_page_begin(sink, &page);
    dt_page_heading(sink, "dates", "Dates", NULL);
    dt_ranked *ranked = rank_by_counts(study, error);
    bool ok = ranked && write_dates(sink, result, study, ranked, error);
    if (ok && has_shares) {
        dt_page_heading(sink, "shares", "Hours and routes",
                        "Where the share of boardings is above that of service hours, vehicles are "
                        "fuller than on the rest of the DayType.");
        write_shares(sink, study, ranked);
    }
    free(ranked);
    ok = ok && dt_page_warnings(sink, result, error);
    dt_page_end(sink, &page);
    return ok;
}
