/* The outline of the page, and the sections that the script fills. */
#include "output/page/report.h"

#include "base/limits.h"
#include "base/number_text.h"
#include "output/figure/service_calendar.h"

enum {
    MOST_LINKS = 8 + DT_MAX_GUEST_SECTIONS,
    MOST_FINDINGS = 50
};

typedef struct {
    dt_page frame;
    dt_page_link links[MOST_LINKS];
    dt_phrase title;
    dt_phrase subtitle;
} outline;

static bool has_comparison(const dt_report_content *content)
{
    return content->similarity && content->feed->schedules.daytype_count > 1;
}

static void make_outline(outline *plan, const dt_report_page *page)
{
    size_t count = 0;
    plan->links[count++] = (dt_page_link){"calendar", "Calendar"};
    plan->links[count++] = (dt_page_link){"daytypes", "DayTypes"};
    if (has_comparison(page->content)) {
        plan->links[count++] = (dt_page_link){"differences", "Differences"};
        plan->links[count++] = (dt_page_link){"consolidation", "Consolidation"};
    }
    plan->links[count++] = (dt_page_link){"findings", "Findings"};
    plan->links[count++] = (dt_page_link){"routes", "Routes"};
    for (size_t i = 0; i < page->guest_count; i++)
        plan->links[count++] = page->guests[i].heading;
    plan->links[count++] = (dt_page_link){"warnings", "Warnings"};
    plan->links[count++] = (dt_page_link){"about", "About"};
    dt_name_report(page->content, &plan->title, &plan->subtitle);
    plan->frame = (dt_page){"Service report", plan->title.text, plan->subtitle.text,
                            "report",         plan->links,      count};
}

static void write_placeholder(dt_sink *sink, const char *id)
{
    dt_markup(sink,
              "<div id=\"%s\"><noscript><p class=\"note\">This part needs "
              "JavaScript.</p></noscript></div>\n",
              id);
}

static bool write_calendar(dt_sink *sink, const dt_report_content *content, dt_error *error)
{
    dt_page_heading(sink, "calendar", "Which timetable runs when", NULL);
    if (!dt_draw_service_calendar(sink, DT_IN_PAGE, content->feed, content->labels, error))
        return false;
    write_placeholder(sink, "daytype-panel");
    return true;
}

static bool write_comparison(dt_sink *sink, const dt_report_page *page, dt_error *error)
{
    if (!has_comparison(page->content))
        return true;
    dt_page_heading(sink, "differences", "How the timetables differ",
                    "Two trips match when they call at the same stops and both leave and arrive "
                    "within ε minutes of each other. Each cell compares two DayTypes.");
    write_placeholder(sink, "comparison");
    return dt_write_report_consolidation(sink, page, error);
}

static void write_routes(dt_sink *sink)
{
    dt_page_heading(sink, "routes", "Routes and their patterns",
                    "A pattern is one sequence of stops. Trips match only within a pattern, "
                    "whichever shape they are drawn with.");
    write_placeholder(sink, "route-explorer");
}

static bool write_guests(dt_sink *sink, const dt_result *result, const dt_report_page *page,
                         const dt_options *options, dt_error *error)
{
    for (size_t i = 0; i < page->guest_count; i++) {
        const dt_page_section *guest = &page->guests[i];
        dt_page_heading(sink, guest->heading.id, guest->heading.title, NULL);
        if (!guest->render(result, guest->context, options, sink, error))
            return false;
    }
    return true;
}

static void write_finding(dt_sink *sink, const dt_finding *finding)
{
    dt_markup(sink,
              "<tr><th scope=\"row\">%s</th><td class=\"message\">%s</td><td "
              "class=\"number\">%s</td><td class=\"fixed\">",
              dt_finding_title(finding->kind), finding->message.text,
              dt_count_text((int64_t)finding->trips).text);
    if (finding->date_count > 0)
        dt_markup(sink, "<button class=\"link\" data-day=\"%s\">Calendar</button> ",
                  dt_date_text(finding->dates[0]).text);
    if (finding->daytype != DT_NONE && finding->other_daytype != DT_NONE &&
        finding->daytype != finding->other_daytype)
        dt_markup(sink,
                  "<button class=\"link\" data-from=\"%u\" data-to=\"%u\"%s>Differences</button>",
                  finding->other_daytype, finding->daytype,
                  finding->kind == DT_FINDING_SMALL_SHIFTS ? " data-shifts" : "");
    dt_put(sink, "</td></tr>\n");
}

static void write_findings(dt_sink *sink, const dt_feed_audit *audit)
{
    size_t count = audit->findings.count;
    dt_page_heading(
        sink, "findings", "Findings",
        count > 0
            ? "What may be a mistake, or may be meant. Those that touch the most trips come first."
            : "None: nothing in the calendar or the timetables looks like a mistake.");
    if (count == 0)
        return;
    dt_put(sink, "<div class=\"scroll\"><table data-table=\"findings\"><thead><tr>"
                 "<th data-column=\"kind\">Kind</th><th data-column=\"message\">Finding</th>"
                 "<th class=\"number\" data-column=\"num_trips_touched\">Trips touched</th>"
                 "<th data-column=\"links\">Show in</th></tr></thead><tbody>\n");
    for (size_t i = 0; i < count && i < MOST_FINDINGS; i++)
        write_finding(sink, &audit->findings.items[i]);
    dt_put(sink, "</tbody></table></div>\n");
    dt_page_left_out(sink, MOST_FINDINGS, count, "findings");
}

static void write_omissions(dt_sink *sink, const dt_report_content *content,
                            dt_report_coverage coverage)
{
    uint32_t daytypes = content->feed->schedules.daytype_count;
    uint32_t patterns = content->network.pattern_count;
    if (coverage.compared_daytypes == daytypes && coverage.patterns == patterns)
        return;
    dt_put(sink, "<h3>Left out of this page</h3>\n<ul id=\"left-out\">\n");
    if (!content->similarity)
        dt_markup(sink,
                  "<li>Differences and consolidation, which take at most %s DayTypes. Choose a "
                  "period with <code>--start-date</code> and <code>--end-date</code>.</li>\n",
                  dt_count_text(DT_MAX_COMPARED_DAYTYPES).text);
    else if (coverage.compared_daytypes < daytypes)
        dt_markup(sink,
                  "<li>The differences of the %s DayTypes with the fewest dates; %s are "
                  "shown. daytype_similarity.csv has every pair.</li>\n",
                  dt_count_text(daytypes - coverage.compared_daytypes).text,
                  dt_count_text(coverage.compared_daytypes).text);
    if (coverage.patterns < patterns)
        dt_markup(
            sink,
            "<li>The maps and changed trips of %s of the %s patterns; the busiest routes "
            "come first. All counts and distances still cover the whole feed. For the rest, use "
            "<code>daytype explain</code>, or make a report with <code>--agency</code> or "
            "<code>--route</code>.</li>\n",
            dt_count_text(patterns - coverage.patterns).text, dt_count_text(patterns).text);
    dt_put(sink, "</ul>\n");
}

static void write_about(dt_sink *sink, const dt_result *result, const dt_report_content *content,
                        dt_report_coverage coverage)
{
    const dt_feed *feed = content->feed;
    dt_page_heading(sink, "about", "About this report", NULL);
    dt_markup(sink, "<p>Trips are compared by their stops and by the times at %s. ",
              feed->times == DT_TIMES_ALL ? "every stop" : "their first and last stop");
    if (feed->key_method == DT_KEY_H3)
        dt_markup(sink,
                  "Stops are told apart by position (H3 resolution %d), and ids play no part. ",
                  feed->h3_resolution);
    else
        dt_put(sink, "Stops are told apart by their ids. ");
    dt_put(sink, "Equal trips on one date count once. Times past 24:00 belong to the service day "
                 "on which they began.</p>\n<p class=\"note\">The numbers are in the tables saved "
                 "with this page:");
    for (size_t i = 0; dt_result_table_at(result, i); i++)
        dt_markup(sink, "%s %s.csv", i > 0 ? "," : "",
                  dt_table_name(dt_result_table_at(result, i)));
    dt_put(sink, ".</p>\n");
    write_omissions(sink, content, coverage);
}

bool dt_render_report_page(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error)
{
    const dt_report_page *page = context;
    outline plan = {0};
    make_outline(&plan, page);
    dt_page_begin(sink, &plan.frame);
    dt_write_report_overview(sink, page->content);
    if (!write_calendar(sink, page->content, error))
        return false;
    dt_write_report_daytypes(sink, page);
    if (!write_comparison(sink, page, error))
        return false;
    write_findings(sink, page->content->audit);
    write_routes(sink);
    dt_report_coverage coverage;
    if (!write_guests(sink, result, page, options, error) ||
        !dt_page_warnings(sink, result, error) ||
        !dt_write_report_data(sink, page, options, &coverage, error))
        return false;
    write_about(sink, result, page->content, coverage);
    dt_page_end(sink, &plan.frame);
    return true;
}
