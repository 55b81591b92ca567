#include "analysis/survey.h"

#include "output/page/survey.h"
#include "output/save/save.h"
#include "output/survey/layout.h"
#include "output/text/survey.h"

static const struct {
    const char *name;
    dt_render_fn render;
    const dt_survey_layout *layout;
} files[] = {
    {"agencies.md", dt_render_survey_markdown, &dt_agencies_layout},
    {"aggregate.md", dt_render_survey_markdown, &dt_aggregate_layout},
    {"disjoint.md", dt_render_survey_markdown, &dt_disjoint_layout},
    {"agencies.tex", dt_render_survey_latex, &dt_agencies_layout},
    {"aggregate.tex", dt_render_survey_latex, &dt_aggregate_layout},
    {"disjoint.tex", dt_render_survey_latex, &dt_disjoint_layout},
    {"index.html", dt_render_survey_page, NULL},
};

dt_result *dt_survey(const char *const *paths, size_t count, const dt_options *options,
                     dt_error *error)
{
    dt_result *result = dt_result_new("survey", error);
    size_t *reused = result ? dt_result_allocate(result, 1, sizeof *reused, error) : NULL;
    bool ok = reused &&
              dt_add_survey(result, paths, count, dt_options_or_defaults(options), reused, error);
    for (size_t i = 0; ok && i < DT_COUNT(files); i++)
        ok = dt_result_add_file(result, files[i].name, files[i].render, files[i].layout, error);
    if (!ok) {
        dt_result_free(result);
        return NULL;
    }
    dt_result_set_view(result, DT_FORMAT_TEXT, dt_render_survey, reused);
    return result;
}

bool dt_survey_check_out(const char *path, dt_error *error)
{
    return dt_check_folder_name(path, "survey", error);
}

dt_result *dt_survey_list(const char *const *paths, size_t count, const dt_options *options,
                          dt_error *error)
{
    dt_result *result = dt_result_new("survey", error);
    if (result && dt_add_survey_list(result, paths, count, dt_options_or_defaults(options), error))
        return result;
    dt_result_free(result);
    return NULL;
}

bool dt_survey_record(const dt_survey_feed *feed, const dt_options *options, dt_error *error)
{
    return dt_update_survey_record(feed, dt_options_or_defaults(options), error);
}
