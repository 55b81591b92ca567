#include "output/page/changes.h"

#include "output/figure/calendar.h"

#include <stdio.h>

static const struct {
    double below;
    double warmth;
    const char *text;
    const char *sample;
} sizes[] = {{0.095, 0.1, "under 10% of trips change", "5"},
             {0.245, 0.3, "10 to 24%", "15"},
             {0.495, 0.52, "25 to 49%", "35"},
             {INFINITY, 0.78, "50% or more", "70"}};

#define NOT_COMPARED_COLOUR 0xe3eef6U

static uint32_t key_on(const void *context, dt_day day)
{
    const dt_change_calendar *calendar = context;
    return calendar->change_on(calendar->context, day).key;
}

static void set_look(dt_date_look *look, dt_colour fill, const char *mark)
{
    look->fill = fill;
    snprintf(look->mark, sizeof look->mark, "%.3s", mark);
}

static void colour_by_size(dt_overlap overlap, dt_date_look *look)
{
    double share = dt_changed_share(overlap);
    size_t size = 0;
    while (share >= sizes[size].below)
        size++;
    int percent = (int)fmin(fmax(round(share * 100), 1), 99);
    if (share == 0)
        set_look(look, overlap.size_b > 0 ? DT_PALE_GREY : DT_HOLLOW, "");
    else if (overlap.size_b == 0)
        set_look(look, DT_INK, "×");
    else if (dt_overlap_distance(overlap) == 0)
        set_look(look, DT_SKY, "~");
    else
        set_look(look, dt_warm_colour(sizes[size].warmth),
                 share == 1 ? "all" : dt_integer_text(percent).text);
}

static void describe(const void *context, dt_day day, uint32_t key, dt_date_look *look)
{
    const dt_change_calendar *calendar = context;
    dt_date_change change = calendar->change_on(calendar->context, day);
    dt_overlap overlap = change.overlap;
    dt_phrase tip = {0};
    if (key == DT_NONE) {
        set_look(look, DT_WHITE, "");
        dt_say(&tip, "in no release");
    } else if (overlap.size_a + overlap.size_b == 0) {
        dt_say(&tip, "no service");
    } else if (!change.is_compared) {
        set_look(look, NOT_COMPARED_COLOUR, "·");
        dt_say_counted(&tip, overlap.size_b, "trip");
    } else {
        colour_by_size(overlap, look);
        dt_say_growth(&tip, "trips", overlap.size_a, overlap.size_b);
        dt_say(&tip, "; %s change", dt_share_text(dt_changed_share(overlap)).text);
    }
    if (change.release)
        dt_say(&tip, "; %.*s", DT_STR_ARGS(dt_str_of(change.release)));
    snprintf(look->tip, sizeof look->tip, "%.240s", tip.text);
}

void dt_draw_change_calendar(dt_sink *sink, dt_figure figure, const dt_change_calendar *calendar)
{
    dt_phrase shifts = {0};
    dt_say(&shifts, "only shifts of up to %s min", dt_plain_text(calendar->epsilon).text);
    dt_legend_item legend[DT_COUNT(sizes) + 5] = {
        {.text = "no change", .colour = DT_PALE_GREY},
        {.text = shifts.text, .colour = DT_SKY, .mark = "~"}};
    size_t count = 2;
    for (size_t i = 0; i < DT_COUNT(sizes); i++)
        legend[count++] = (dt_legend_item){.text = sizes[i].text,
                                           .colour = dt_warm_colour(sizes[i].warmth),
                                           .mark = sizes[i].sample};
    legend[count++] = (dt_legend_item){.text = "all service lost", .colour = DT_INK, .mark = "×"};
    legend[count++] = (dt_legend_item){.text = "no service", .colour = DT_HOLLOW};
    if (calendar->is_history)
        legend[count++] =
            (dt_legend_item){.text = "first release", .colour = NOT_COMPARED_COLOUR, .mark = "·"};
    figure.legend = legend;
    figure.legend_count = count;
    dt_draw_calendar(sink, &figure,
                     &(dt_calendar_figure){calendar->period.first, calendar->period.last, key_on,
                                           describe, calendar});
}
