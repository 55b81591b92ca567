#include "output/page/survey.h"

#include "output/page/page.h"
#include "output/survey/layout.h"

enum {
    MOST_ROWS = 5000,
    MOST_MESSAGES = 500
};

static const char *class_of(const dt_survey_column *column)
{
    return dt_survey_column_is_text(column) ? "text" : "number";
}

static void write_row(dt_sink *sink, const dt_survey_layout *layout, const dt_value *row)
{
    dt_markup(sink, "<tr>");
    for (size_t i = 0; i < layout->column_count; i++) {
        dt_number_text room;
        dt_markup(sink, "<td class=\"%s\">", class_of(&layout->columns[i]));
        dt_markup_text(sink, dt_survey_cell(layout->columns[i].kind, row[i], &room));
        dt_markup(sink, "</td>");
    }
    dt_markup(sink, "</tr>\n");
}

static void write_section(dt_sink *sink, const dt_result *result, const dt_survey_layout *layout)
{
    const dt_table *table = dt_result_table(result, layout->table);
    uint64_t rows = dt_table_row_count(table);
    dt_page_heading(sink, layout->table, layout->title, layout->caption);
    dt_markup(sink, "<div class=\"scroll\"><table data-table=\"%s\">\n<thead><tr>", layout->table);
    for (size_t i = 0; i < layout->column_count; i++)
        dt_markup(sink, "<th scope=\"col\" class=\"%s\" data-column=\"%s\">%s</th>",
                  class_of(&layout->columns[i]), dt_table_column_name(table, i),
                  layout->columns[i].title);
    dt_markup(sink, "</tr></thead>\n<tbody>\n");
    for (size_t row = 0; row < DT_MIN(rows, MOST_ROWS); row++)
        write_row(sink, layout, dt_table_row(table, row));
    dt_markup(sink, "</tbody></table></div>\n");
    if (rows > MOST_ROWS)
        dt_markup(sink, "<p class=\"note left-out\">The first %s rows; %s.csv has them all.</p>\n",
                  dt_count_text(MOST_ROWS).text, layout->table);
}

static void write_headlines(dt_sink *sink, const dt_result *result)
{
    static const char *const facts[][2] = {{"num_feeds", "Feeds surveyed"},
                                           {"num_groups", "Groups"},
                                           {"num_failures", "Feeds not read"}};
    dt_number_text texts[DT_COUNT(facts)];
    dt_headline headlines[DT_COUNT(facts)];
    for (size_t i = 0; i < DT_COUNT(facts); i++) {
        texts[i] = dt_count_text(dt_result_fact(result, facts[i][0]).integer);
        headlines[i] = (dt_headline){texts[i].text, facts[i][1]};
    }
    dt_page_headlines(sink, headlines, DT_COUNT(headlines));
}

static bool write_problems(dt_sink *sink, const dt_result *result, dt_error *error)
{
    static const char *const failure_columns[] = {"feed", "group", "cause", NULL};
    static const char *const warning_columns[] = {"feed", "group", "message", NULL};
    const dt_table *failures = dt_result_table(result, "failures");
    const dt_table *warnings = dt_result_table(result, "feed_warnings");
    bool any_failed = dt_table_row_count(failures) > 0;
    bool any_warned = dt_table_row_count(warnings) > 0;
    dt_page_heading(sink, "failures", "Not read",
                    any_failed ? "These feeds are in none of the tables." : "Every feed was read.");
    if (any_failed && !dt_page_table(sink, failures, failure_columns, MOST_MESSAGES, error))
        return false;
    dt_page_heading(sink, "warnings", "Warnings",
                    any_warned ? "What was skipped or guessed in the feeds that were read."
                               : "Nothing was skipped or guessed.");
    return !any_warned || dt_page_table(sink, warnings, warning_columns, MOST_MESSAGES, error);
}

bool dt_render_survey_page(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error)
{
    (void)context;
    (void)options;
    static const dt_page_link links[] = {{"aggregate", "Groups"},
                                         {"disjoint", "Disjoint pairs"},
                                         {"agencies", "Feeds"},
                                         {"failures", "Not read"},
                                         {"warnings", "Warnings"}};
    const dt_table *agencies = dt_result_table(result, "agencies");
    dt_value flags = dt_result_fact(result, "options");
    const dt_page page = {.kind = "Survey",
                          .title = "DayTypes across feeds",
                          .subtitle = flags.length > 0 ? flags.text : NULL,
                          .assets = "survey",
                          .links = links,
                          .link_count = DT_COUNT(links)};
    dt_page_begin(sink, &page);
    write_headlines(sink, result);
    dt_draw_daytype_counts(sink, agencies);
    write_section(sink, result, &dt_aggregate_layout);
    if (!dt_draw_distance_ranges(sink, agencies, error))
        return false;
    write_section(sink, result, &dt_disjoint_layout);
    dt_draw_lasting_disjointness(sink, dt_result_table(result, "disjoint"));
    write_section(sink, result, &dt_agencies_layout);
    if (!write_problems(sink, result, error))
        return false;
    dt_page_end(sink, &page);
    return true;
}
