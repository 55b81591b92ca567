/* What a reader who stops after the first screen should know. */
#include "base/number_text.h"
#include "output/page/report.h"

#include <stdio.h>

enum {
    MOST_HEADLINES = 3 + DT_DAY_KINDS
};

typedef struct {
    dt_headline items[MOST_HEADLINES];
    dt_number_text values[MOST_HEADLINES];
    char captions[MOST_HEADLINES][64];
    size_t count;
} headlines;

static dt_str agency_id_of(const dt_feed *feed, uint32_t route)
{
    return dt_intern_get(&feed->routes.texts, feed->routes.list.items[route].agency_id);
}

static dt_str agency_name(const dt_agencies *agencies, dt_str id)
{
    for (uint32_t i = 0; i < dt_intern_count(&agencies->names); i++)
        if (dt_str_equal(dt_intern_get(&agencies->ids, i), id))
            return dt_intern_get(&agencies->names, i);
    return dt_str_of("");
}

/* The agency of the busiest route if it has at least half of those that run, or empty text. */
static dt_str main_agency(const dt_report_content *content, bool *has_others)
{
    const dt_feed *feed = content->feed;
    if (dt_intern_count(&feed->agencies.names) == 1)
        return dt_intern_get(&feed->agencies.names, 0);
    dt_str id = agency_id_of(feed, content->network.patterns.items[0].route);
    uint32_t routes = 0;
    for (uint32_t route = 0; route < feed->routes.list.count; route++)
        routes += content->network.route_patterns[route] > 0 &&
                  dt_str_equal(agency_id_of(feed, route), id);
    *has_others = routes < content->network.route_count;
    return routes < (content->network.route_count + 1) / 2 ? dt_str_of("")
                                                           : agency_name(&feed->agencies, id);
}

void dt_name_report(const dt_report_content *content, dt_phrase *title, dt_phrase *subtitle)
{
    const dt_feed *feed = content->feed;
    bool has_others = false;
    dt_str agency = main_agency(content, &has_others);
    if (agency.length > 0)
        dt_say(title, "%.*s%s", (int)dt_utf8_prefix(agency, 200), agency.data,
               has_others ? " and others" : "");
    else
        dt_say(title, "%s", feed->name);
    dt_say_period(subtitle, (dt_period){feed->first_date, feed->last_date}, "to", true);
    if (agency.length > 0 || content->is_restricted)
        dt_say(subtitle, ", from %s%s", content->is_restricted ? "a chosen part of " : "",
               feed->name);
}

static void add(headlines *list, uint32_t value, const char *unit, const char *rest,
                const char *last_word)
{
    size_t i = list->count++;
    list->values[i] = dt_count_text(value);
    (void)snprintf(list->captions[i], sizeof list->captions[i], "%s%s%s%s", unit,
                   value == 1 ? "" : "s", rest, last_word);
    list->items[i] = (dt_headline){list->values[i].text, list->captions[i]};
}

static void write_headlines(dt_sink *sink, const dt_report_content *content)
{
    const dt_feed *feed = content->feed;
    headlines list = {.count = 0};
    add(&list, feed->schedules.daytype_count, "DayType", "", "");
    add(&list, feed->date_count, "date", " with service", "");
    add(&list, content->network.route_count, "route", "", "");
    for (dt_day_kind kind = 0; kind < DT_DAY_KINDS; kind++)
        if (content->typical.daytype[kind] != DT_NONE)
            add(&list, feed->schedules.sizes[content->typical.daytype[kind]], "trip",
                " on a typical ", dt_day_kind_name(kind));
    dt_page_headlines(sink, list.items, list.count);
}

/* Says how few DayTypes make up most of the calendar, where that is news. */
static void write_concentration(dt_sink *sink, const dt_report_content *content)
{
    const dt_feed *feed = content->feed;
    uint32_t count = 0;
    uint64_t dates = 0;
    while (dates * 5 < (uint64_t)feed->date_count * 4)
        dates += feed->daytypes[content->by_dates[count++].daytype].date_count;
    if (count * 2 > feed->schedules.daytype_count)
        return;
    dt_markup(sink, ", and %s of them cover%s %u%% of the dates",
              count == 1 ? "one" : dt_count_text(count).text, count == 1 ? "s" : "",
              (unsigned)(dates * 100 / feed->date_count));
}

static void write_lead(dt_sink *sink, const dt_report_content *content)
{
    uint32_t count = content->feed->schedules.daytype_count;
    const dt_consolidation *consolidation = content->consolidation;
    if (count == 1) {
        dt_put(sink, "Every date with service runs the <strong>same timetable</strong>, so there "
                     "is one DayType.");
        return;
    }
    dt_markup(sink, "The service runs <strong>%s different timetables</strong> (DayTypes)",
              dt_count_text(count).text);
    write_concentration(sink, content);
    dt_put(sink, ".");
    if (consolidation && consolidation->base_count < count) {
        dt_put(sink, " With near copies merged, <a href=\"#consolidation\">");
        dt_put_counted(sink, consolidation->base_count, "base timetable");
        dt_put(sink, "</a> would do.");
    }
}

void dt_write_report_overview(dt_sink *sink, const dt_report_content *content)
{
    const dt_feed *feed = content->feed;
    write_headlines(sink, content);
    dt_put(sink, "<p class=\"lead\">");
    write_lead(sink, content);
    dt_put(sink, "</p>\n");
    if (content->complete.first == feed->first_date && content->complete.last == feed->last_date)
        return;
    dt_phrase period = {0};
    dt_say_period(&period, content->complete, "to", true);
    dt_markup(sink,
              "<p id=\"complete-period\">The feed looks complete for %s. Outside that period, much "
              "of the service is missing from it.</p>\n",
              period.text);
}
