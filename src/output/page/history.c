#include "output/text/history.h"

#include "output/figure/bars.h"
#include "output/page/changes.h"

enum {
    MOST_DAYTYPES = 300
};

static void write_headlines(dt_sink *sink, const dt_release_history *history)
{
    dt_typical_week first = dt_week_of(&history->releases[0]);
    dt_typical_week last = dt_week_of(&history->releases[history->release_count - 1]);
    dt_number_text releases = dt_count_text(history->release_count);
    dt_number_text dates = dt_count_text(history->date_count);
    dt_number_text trips = dt_growth_text(first.trips, last.trips);
    dt_number_text hours = dt_growth_text(first.hours, last.hours);
    const dt_headline headlines[] = {
        {releases.text, history->release_count == 1 ? "release" : "releases"},
        {dates.text, "dates covered"},
        {trips.text, "trips a week, first to last"},
        {hours.text, "service hours a week, first to last"}};
    dt_page_headlines(sink, headlines, history->release_count > 1 ? DT_COUNT(headlines) : 2);
}

static double trips_on(const void *context, dt_day day)
{
    const dt_release_history *history = context;
    dt_history_date date = dt_history_on(history, day);
    if (date.release == DT_NONE)
        return NAN;
    return dt_release_daytype(&history->releases[date.release], date.daytype)->trip_count;
}

static bool write_timeline(dt_sink *sink, const dt_release_history *history, dt_error *error)
{
    dt_page_heading(sink, "releases", "Timeline",
                    "Each date takes the latest release that covers it; those are the dates on "
                    "which a release is in force.");
    dt_figure figure = {.id = "timeline",
                        .title = "Trips on each date",
                        .note = "Marks are dates that stand out, such as holidays. The lines break "
                                "where no release covers the dates."};
    return dt_draw_trip_timeline(sink, figure, dt_history_period(history),
                                 history->releases[history->release_count - 1].period.first,
                                 &(dt_trip_source){"", trips_on, history}, 1, error) &&
           dt_page_grid(sink, "release-list", dt_releases_grid(history), 0, error);
}

typedef struct {
    dt_phrase name;
    dt_phrase value;
} bar_words;

static dt_bar hours_bar(const dt_release *release, bool is_first, dt_phrase *text)
{
    double hours = dt_week_of(release).hours;
    dt_say(text, "%s", dt_count_text(llround(hours)).text);
    if (!is_first)
        dt_say(text, " (%s)", dt_growth_text(dt_week_of(release - 1).hours, hours).text);
    return (dt_bar){NULL, hours, text->text, DT_BLUE};
}

static dt_bar change_bar(const dt_release *release, bool is_first, dt_phrase *text)
{
    double share = dt_week_of(release).changed_share;
    dt_say(text, "%s", is_first ? "first release" : dt_share_text(share).text);
    if (share > 0)
        dt_say(text, ", above all %s", dt_change_kind_title(release->step.main_change));
    return (dt_bar){NULL, share, text->text, DT_ORANGE};
}

static bool draw_release_bars(dt_sink *sink, const dt_release_history *history, dt_figure figure,
                              dt_bar (*bar_of)(const dt_release *, bool, dt_phrase *),
                              dt_error *error)
{
    bar_words *words = DT_NEW(bar_words, history->release_count, error);
    dt_bar *bars = words ? DT_NEW(dt_bar, history->release_count, error) : NULL;
    bool ok = bars != NULL;
    for (uint32_t i = 0; ok && i < history->release_count; i++) {
        dt_say(&words[i].name, "%u: from ", dt_release_number(i));
        dt_say_date(&words[i].name, history->releases[i].period.first, true);
        bars[i] = bar_of(&history->releases[i], i == 0, &words[i].value);
        bars[i].name = words[i].name.text;
    }
    if (ok)
        dt_draw_bars(sink, &figure, bars, history->release_count);
    free(words);
    free(bars);
    return ok;
}

static bool write_service(dt_sink *sink, const dt_release_history *history, dt_error *error)
{
    dt_page_heading(sink, "service", "Service",
                    "A typical week is five times the typical weekday of a release, with its "
                    "typical Saturday and Sunday.");
    dt_figure figure = {.id = "hours", .title = "Service hours in a typical week"};
    if (!draw_release_bars(sink, history, figure, hours_bar, error))
        return false;
    dt_markup(sink, "<h3>Trips on typical days</h3>\n");
    return dt_page_grid(sink, "typical-days", dt_service_grid(history), 0, error);
}

static bool write_steps(dt_sink *sink, const dt_release_history *history, dt_error *error)
{
    dt_figure figure = {.id = "steps",
                        .title = "Trips that change with each release",
                        .note = "In a typical week, against the release before."};
    if (!draw_release_bars(sink, history, figure, change_bar, error))
        return false;
    dt_markup(sink,
              "<h3>Distance from the release before</h3>\n<p class=\"note\">From 0 for the same "
              "trips to 1 for none in common, allowing shifts of up to %s minutes.</p>\n",
              dt_plain_text(history->epsilon).text);
    return dt_page_grid(sink, "distances", dt_steps_grid(history), 0, error);
}

/* Two dates with one key look alike: it mixes the release with both DayTypes, and with what was
 * compared. */
static dt_date_change change_on(const void *context, dt_day day)
{
    const dt_release_history *history = context;
    dt_history_date date = dt_history_on(history, day);
    if (date.release == DT_NONE)
        return (dt_date_change){.key = DT_NONE};
    const dt_release *release = &history->releases[date.release];
    date.overlap.size_b = dt_release_daytype(release, date.daytype)->trip_count;
    uint32_t key = (date.release << 22) ^ ((date.previous_daytype + 1) << 11) ^ (date.daytype + 1);
    key ^= (uint32_t)date.is_same_date << 31;
    return (dt_date_change){key, release->name, date.has_previous, date.overlap};
}

static bool write_changes(dt_sink *sink, const dt_release_history *history, dt_error *error)
{
    dt_page_heading(sink, "changes", "Changes", NULL);
    if (history->release_count > 1 && !write_steps(sink, history, error))
        return false;
    dt_figure figure = {.id = "change-calendar",
                        .title = "Each date against the release before",
                        .note = "Numbers are the percentage of trips that differ from what the "
                                "release before ran on that date or, past its end, on its most "
                                "similar day. Blank dates are in no release."};
    dt_draw_change_calendar(sink, figure,
                            &(dt_change_calendar){dt_history_period(history), change_on, history,
                                                  history->epsilon, true});
    return true;
}

static bool write_map(dt_sink *sink, const dt_release *release, uint32_t index, bool is_open,
                      dt_error *error)
{
    const uint32_t *counts = release->step.pattern_counts;
    dt_phrase title = {0};
    dt_say(&title, "Release %u, from ", dt_release_number(index));
    dt_say_date(&title, release->period.first, true);
    dt_put(sink, is_open ? "<details open>" : "<details>");
    dt_markup(sink, "<summary>%s: %u rerouted, %u added, %u removed</summary>\n", title.text,
              counts[DT_PATTERN_REROUTED], counts[DT_PATTERN_ADDED], counts[DT_PATTERN_REMOVED]);
    bool ok =
        dt_draw_change_map(sink, (dt_figure){.title = release->name}, &release->step.map, error);
    dt_markup(sink, "</details>\n");
    return ok;
}

static bool write_maps(dt_sink *sink, const dt_release_history *history, dt_error *error)
{
    dt_phrase intro = {0};
    dt_say(&intro, "The Route Patterns, or stop sequences, that change with each release");
    if (history->release_count > DT_MAPPED_RELEASES + 1)
        dt_say(&intro, " of the last %d", DT_MAPPED_RELEASES);
    dt_say(&intro, ", the latest first.");
    dt_page_heading(sink, "patterns", "Maps", intro.text);
    size_t drawn = 0;
    for (uint32_t i = history->release_count; i-- > 1;)
        if (history->releases[i].step.map.lines.count > 0 &&
            !write_map(sink, &history->releases[i], i, drawn++ == 0, error))
            return false;
    if (drawn == 0)
        dt_markup(sink, "<p>There is no change to draw.</p>\n");
    return true;
}

static bool write_daytypes(dt_sink *sink, const dt_result *result, dt_error *error)
{
    static const char *const columns[] = {"release",   "daytype",   "label",
                                          "num_dates", "num_trips", "lineage",
                                          "link",      "distance",  NULL};
    dt_page_heading(sink, "daytypes", "DayTypes",
                    "DayTypes of one lineage are one timetable, followed from release to release "
                    "by its fingerprint, as a typical day or as the nearest match.");
    dt_markup(sink, "<details><summary>The DayTypes of each release</summary>\n");
    bool ok = dt_page_table(sink, dt_result_table(result, "daytype_history"), columns,
                            MOST_DAYTYPES, error);
    dt_markup(sink, "</details>\n");
    return ok;
}

bool dt_render_history_page(const dt_result *result, const void *context, const dt_options *options,
                            dt_sink *sink, dt_error *error)
{
    static const dt_page_link links[] = {{"releases", "Timeline"}, {"service", "Service"},
                                         {"changes", "Changes"},   {"patterns", "Maps"},
                                         {"daytypes", "DayTypes"}, {"warnings", "Warnings"}};
    (void)options;
    const dt_release_history *history = context;
    dt_page page = {"Release history", history->publisher.text, NULL, NULL, links, DT_COUNT(links)};
    dt_opening opening = {0};
    dt_open_history(history, &opening);
    dt_page_begin(sink, &page);
    write_headlines(sink, history);
    dt_page_opening(sink, &opening);
    bool ok = write_timeline(sink, history, error) && write_service(sink, history, error) &&
              write_changes(sink, history, error) && write_maps(sink, history, error) &&
              write_daytypes(sink, result, error) && dt_page_warnings(sink, result, error);
    dt_page_end(sink, &page);
    return ok;
}
