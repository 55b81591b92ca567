#include "base/number_text.h"
#include "output/figure/daytype_matrix.h"
#include "output/figure/service_calendar.h"
#include "output/page/demand.h"
#include "output/page/fleet.h"
#include "output/page/report.h"

#include <stdio.h>

static bool render_calendar(const dt_result *result, const void *context, const dt_options *options,
                            dt_sink *sink, dt_error *error)
{
    (void)result;
    (void)options;
    const dt_report_content *content = context;
    return dt_draw_service_calendar(sink, DT_IN_FILE, content->feed, content->labels, error);
}

static bool add_matrices(dt_result *result, const dt_report_content *content,
                         dt_similarity_level level, dt_error *error)
{
    static const char *const stems[] = {
        [DT_MEASURE_DISTANCE] = "distance", [DT_MEASURE_CONTAINMENT] = "containment"};
    dt_daytype_matrix *matrices =
        dt_result_allocate(result, DT_COUNT(stems), sizeof *matrices, error);
    for (size_t i = 0; matrices && i < DT_COUNT(stems); i++) {
        char name[96];
        if (level.minutes > 0)
            (void)snprintf(name, sizeof name, "%s_%smin.svg", stems[i],
                           dt_plain_text(level.minutes).text);
        else
            (void)snprintf(name, sizeof name, "%s.svg", stems[i]);
        matrices[i] =
            (dt_daytype_matrix){content, (dt_matrix_measure)i, level.minutes, level.counts};
        if (!dt_result_add_file(result, name, dt_render_daytype_matrix, &matrices[i], error))
            return false;
    }
    return matrices != NULL;
}

static bool is_new_tolerance(const dt_similarity *similarity, size_t level)
{
    for (size_t earlier = 0; earlier < level; earlier++)
        if (similarity->levels[earlier].minutes == similarity->levels[level].minutes)
            return false;
    return similarity->levels[level].minutes > 0;
}

static bool add_figures(dt_result *result, const dt_report_content *content, dt_error *error)
{
    const dt_similarity *similarity = content->similarity;
    bool ok = dt_result_add_file(result, "calendar.svg", render_calendar, content, error);
    if (!similarity)
        return ok;
    ok = ok && add_matrices(result, content, (dt_similarity_level){0, similarity->exact}, error);
    for (size_t level = 0; ok && level < similarity->level_count; level++)
        ok = !is_new_tolerance(similarity, level) ||
             add_matrices(result, content, similarity->levels[level], error);
    return ok;
}

static bool add_guests(dt_result *result, dt_report_page *page, const dt_options *options,
                       dt_error *error)
{
    const dt_feed *feed = page->content->feed;
    return dt_add_fleet_section(result, feed, options, &page->guests[page->guest_count++], error) &&
           (!options->ridership ||
            dt_add_demand_section(result, feed, options, &page->guests[page->guest_count++],
                                  error));
}

bool dt_add_report_files(dt_result *result, const dt_report_content *content,
                         const dt_options *options, dt_error *error)
{
    dt_report_page *page = dt_result_allocate(result, 1, sizeof *page, error);
    dt_colour *colours = page ? dt_daytype_colours(content->feed, error) : NULL;
    if (!colours || !dt_result_keep(result, colours, free, error))
        return false;
    *page = (dt_report_page){.content = content, .colours = colours};
    return add_guests(result, page, options, error) &&
           dt_result_add_file(result, "index.html", dt_render_report_page, page, error) &&
           add_figures(result, content, error);
}
