/* The bases, the calendar that they would give, and what is merged into each. */
#include "base/number_text.h"
#include "output/figure/calendar.h"
#include "output/page/report.h"

#include <stdio.h>

enum {
    MOST_BASES = 200,
    MOST_MEMBERS = 1000,
    MOST_UNFOLDED = 10
};

typedef struct {
    const dt_report_content *content;
    const dt_consolidation *consolidation;
    dt_ranked *bases;   /* the key is minus the dates, with those of the DayTypes merged in */
    dt_colour *colours; /* for each DayType that is a base */
} subject;

/* A base keeps its colour from the service calendar if colours there name DayTypes. */
static void rank_bases(subject *shown, const dt_report_page *page)
{
    uint32_t count = shown->consolidation->daytype_count;
    for (uint32_t d = 0; d < count; d++) {
        shown->bases[d].daytype = d;
        shown->bases[shown->consolidation->daytypes[d].base].key -=
            shown->content->feed->daytypes[d].date_count;
    }
    dt_sort_ranked(shown->bases, count);
    for (uint32_t i = 0; i < shown->consolidation->base_count; i++) {
        uint32_t daytype = shown->bases[i].daytype;
        shown->colours[daytype] = count <= DT_PALETTE_SIZE ? page->colours[daytype]
                                  : i < DT_PALETTE_SIZE    ? dt_category_colour(i)
                                                           : 0xeef0f3;
    }
}

static uint32_t base_on(const void *context, dt_day day)
{
    const subject *shown = context;
    uint32_t daytype = dt_feed_daytype_on(shown->content->feed, day);
    return daytype == DT_NONE ? DT_NONE : shown->consolidation->daytypes[daytype].base;
}

static void describe(const void *context, dt_day day, uint32_t key, dt_date_look *look)
{
    const subject *shown = context;
    if (key == DT_NONE) {
        (void)snprintf(look->tip, sizeof look->tip, "no service");
        return;
    }
    look->fill = shown->colours[key];
    (void)snprintf(look->mark, sizeof look->mark, "%.7s", dt_integer_text(key).text);
    (void)snprintf(look->tip, sizeof look->tip, "DT%u, on base DT%u",
                   dt_feed_daytype_on(shown->content->feed, day), key);
}

static void write_outcome(dt_sink *sink, const dt_consolidation *consolidation)
{
    if (consolidation->base_count == consolidation->daytype_count) {
        dt_put(sink, "<p class=\"lead\">None: no DayType is a near copy of another.</p>\n");
        return;
    }
    dt_markup(sink, "<p class=\"lead\">The %s DayTypes can be run as <strong>",
              dt_count_text(consolidation->daytype_count).text);
    dt_put_counted(sink, consolidation->base_count, "base timetable");
    dt_put(sink, "</strong> with small deviations. ");
    if (consolidation->least_possible == consolidation->base_count)
        dt_put(sink, "No fewer will do.</p>\n");
    else
        dt_markup(sink, "That is not proven least; at least %u are needed.</p>\n",
                  consolidation->least_possible);
}

static void write_members(dt_sink *sink, const dt_consolidation *consolidation, uint32_t daytype,
                          uint32_t *room)
{
    uint32_t left_out = 0;
    for (uint32_t d = 0; d < consolidation->daytype_count; d++) {
        if (consolidation->daytypes[d].base != daytype || d == daytype)
            continue;
        left_out += *room == 0;
        if (*room == 0)
            continue;
        --*room;
        dt_markup(sink,
                  "<span><button class=\"link\" data-from=\"%u\" data-to=\"%u\">DT%u</button> "
                  "<small>%s</small></span> ",
                  daytype, d, d,
                  dt_ratio_text(dt_overlap_distance(consolidation->daytypes[d].overlap)).text);
    }
    if (left_out > 0)
        dt_markup(sink, "<span class=\"left-out\">%u more in consolidation.csv</span>", left_out);
}

static void write_member_cell(dt_sink *sink, const dt_consolidation *consolidation,
                              uint32_t daytype, uint32_t *room)
{
    uint32_t count = 0;
    double farthest = 0;
    for (uint32_t d = 0; d < consolidation->daytype_count; d++) {
        if (consolidation->daytypes[d].base == daytype && d != daytype) {
            count++;
            farthest = DT_MAX(farthest, dt_overlap_distance(consolidation->daytypes[d].overlap));
        }
    }
    dt_put(sink, "<td class=\"members\">");
    if (count > MOST_UNFOLDED)
        dt_markup(sink, "<details><summary>%s DayTypes, up to %s</summary>",
                  dt_count_text(count).text, dt_ratio_text(farthest).text);
    write_members(sink, consolidation, daytype, room);
    dt_put(sink, count > MOST_UNFOLDED ? "</details></td>" : "</td>");
}

static void write_table(dt_sink *sink, const subject *shown, const dt_report_page *page)
{
    const dt_consolidation *consolidation = shown->consolidation;
    dt_report_page recoloured = *page;
    recoloured.colours = shown->colours;
    dt_markup(
        sink,
        "<div class=\"scroll tall\"><table data-table=\"consolidation\" "
        "data-level=\"%zu\"><thead><tr>"
        "<th data-column=\"base\">Base</th><th data-column=\"label\">When it runs now</th>"
        "<th class=\"number\" data-column=\"num_dates\">Dates once merged</th>"
        "<th data-column=\"members\">Merged into it, with the distance</th></tr></thead><tbody>\n",
        shown->content->consolidation_level);
    uint32_t room = MOST_MEMBERS;
    for (uint32_t i = 0; i < consolidation->base_count && i < MOST_BASES; i++) {
        dt_ranked row = shown->bases[i];
        dt_put(sink, "<tr><th scope=\"row\">");
        dt_write_daytype_button(sink, &recoloured, row.daytype);
        dt_markup(sink, "</th><td class=\"label\">%s</td><td class=\"number\">%s</td>",
                  shown->content->labels[row.daytype].text, dt_count_text(-row.key).text);
        write_member_cell(sink, consolidation, row.daytype, &room);
        dt_put(sink, "</tr>\n");
    }
    dt_put(sink, "</tbody></table></div>\n");
    dt_page_left_out(sink, MOST_BASES, consolidation->base_count, "consolidation");
}

static void write_bases(dt_sink *sink, subject *shown, const dt_report_page *page)
{
    const dt_feed *feed = shown->content->feed;
    rank_bases(shown, page);
    dt_figure figure = {.id = "base-calendar",
                        .title = "The calendar once merged",
                        .note = shown->consolidation->base_count <= DT_PALETTE_SIZE
                                    ? "Each date has the number and colour of its base."
                                    : "Each date has the number of its base. The bases with the "
                                      "fewest dates are all pale grey."};
    dt_draw_calendar(
        sink, &figure,
        &(dt_calendar_figure){feed->first_date, feed->last_date, base_on, describe, shown});
    write_table(sink, shown, page);
}

bool dt_write_report_consolidation(dt_sink *sink, const dt_report_page *page, dt_error *error)
{
    const dt_consolidation *consolidation = page->content->consolidation;
    dt_page_heading(sink, "consolidation", "Timetables worth merging", NULL);
    write_outcome(sink, consolidation);
    dt_markup(sink,
              "<p class=\"intro\">A near copy lies within a distance of %s of its base when trips "
              "may shift by up to %s min.</p>\n",
              dt_plain_text(consolidation->max_distance).text,
              dt_plain_text(consolidation->epsilon_minutes).text);
    if (consolidation->base_count == consolidation->daytype_count)
        return true;
    subject shown = {page->content, consolidation,
                     DT_NEW(dt_ranked, consolidation->daytype_count, error),
                     DT_NEW(dt_colour, consolidation->daytype_count, error)};
    bool ok = shown.bases && shown.colours;
    if (ok)
        write_bases(sink, &shown, page);
    free(shown.bases);
    free(shown.colours);
    return ok;
}
