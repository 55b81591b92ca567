#include "output/figure/daytype_matrix.h"

#include "base/limits.h"
#include "base/number_text.h"
#include "output/figure/matrix.h"

#include <stdio.h>

enum {
    MOST_DAYTYPES = 400
};

typedef struct {
    const dt_daytype_matrix *matrix;
    uint32_t daytypes[MOST_DAYTYPES];
    uint32_t count;
} subject;

static double value(const void *context, size_t row, size_t column)
{
    const subject *shown = context;
    const uint32_t *sizes = shown->matrix->content->feed->schedules.sizes;
    uint32_t a = shown->daytypes[row];
    uint32_t b = shown->daytypes[column];
    uint32_t matches = dt_match_at(shown->matrix->counts, a, b).matches;
    return shown->matrix->measure == DT_MEASURE_DISTANCE
               ? dt_schedule_distance(sizes[a], sizes[b], matches)
               : (double)matches / sizes[b];
}

static dt_axis_label label(const void *context, size_t index)
{
    const subject *shown = context;
    const dt_report_content *content = shown->matrix->content;
    uint32_t daytype = shown->daytypes[index];
    uint32_t trips = content->feed->schedules.sizes[daytype];
    dt_axis_label text;
    (void)snprintf(text.text, sizeof text.text, "DT%u\n%.15s\n%.13s trip%s", daytype,
                   content->labels[daytype].weekdays, dt_count_text(trips).text,
                   trips == 1 ? "" : "s");
    return text;
}

static void choose_daytypes(subject *shown, const dt_report_content *content)
{
    uint32_t total = content->feed->schedules.daytype_count;
    bool is_drawn[DT_MAX_COMPARED_DAYTYPES] = {false};
    for (uint32_t i = 0; i < total && i < MOST_DAYTYPES; i++)
        is_drawn[content->by_dates[i].daytype] = true;
    for (uint32_t i = 0; i < total; i++) {
        uint32_t daytype = total > DT_MOST_MATRIX_ROWS_BY_DATE ? content->by_base[i].daytype : i;
        if (is_drawn[daytype])
            shown->daytypes[shown->count++] = daytype;
    }
}

static const struct {
    const char *name;
    const char *note;
    dt_colour (*colour)(double value);
    const char *low;
    const char *high;
} measures[] = {
    [DT_MEASURE_DISTANCE] =
        {"Distance between DayTypes",
         "Of the trips that either DayType runs, the share that has no match in the other.",
         dt_warm_colour, "all match", "none match"},
    [DT_MEASURE_CONTAINMENT] = {"Containment of DayTypes",
                                "C(A, B) is the share of the column B's trips that the row A also "
                                "runs. At 1, A contains B.",
                                dt_cool_colour, "none of B in A", "all of B in A"},
};

bool dt_render_daytype_matrix(const dt_result *result, const void *context,
                              const dt_options *options, dt_sink *sink, dt_error *error)
{
    (void)result;
    (void)options;
    (void)error;
    const dt_daytype_matrix *matrix = context;
    uint32_t total = matrix->content->feed->schedules.daytype_count;
    subject shown = {.matrix = matrix};
    choose_daytypes(&shown, matrix->content);

    dt_phrase title = {0};
    dt_phrase note = {0};
    dt_say(&title, "%s, ε = %s min", measures[matrix->measure].name,
           dt_plain_text(matrix->minutes).text);
    dt_say(&note, "%s%s", measures[matrix->measure].note,
           total > DT_MOST_MATRIX_ROWS_BY_DATE ? " Near copies stand together." : "");
    if (shown.count < total)
        dt_say(&note, " Only the %u of %u DayTypes with the most dates are drawn.", shown.count,
               total);
    dt_draw_matrix(
        sink, &(dt_figure){.placement = DT_IN_FILE, .title = title.text, .note = note.text},
        &(dt_matrix_figure){shown.count, shown.count, value, label, label, &shown,
                            measures[matrix->measure].colour, "DayType A", "DayType B",
                            measures[matrix->measure].low, measures[matrix->measure].high});
    return true;
}
