#include "output/figure/bars.h"
#include "output/figure/calendar.h"
#include "output/figure/chart.h"
#include "output/figure/map.h"
#include "output/figure/matrix.h"
#include "output/markup_checks.h"

#include <stdio.h>

enum {
    NEW_YEAR_2025 = 20089,
    MIDSUMMER_5000 = 1106858
};

static const dt_figure in_file = {.placement = DT_IN_FILE, .title = "A & B"};

/* The context is one odd date, or NULL for a calendar that never repeats. */
static uint32_t key_on(const void *context, dt_day day)
{
    if (!context)
        return (uint32_t)(day - DT_FIRST_DAY);
    return day == *(const dt_day *)context ? DT_NONE : (uint32_t)dt_weekday(day);
}

static void describe(const void *context, dt_day day, uint32_t key, dt_date_look *look)
{
    (void)context;
    (void)day;
    (void)snprintf(look->tip, sizeof look->tip, "<%u>", key);
}

static char *calendar_markup(dt_day first, dt_day last, const dt_day *odd_date)
{
    capture out;
    dt_draw_calendar(capture_start(&out), &in_file,
                     &(dt_calendar_figure){first, last, key_on, describe, odd_date});
    return captured_markup(&out);
}

static void a_calendar_has_a_column_for_each_week(void **state)
{
    (void)state;
    char *text = calendar_markup(NEW_YEAR_2025, NEW_YEAR_2025 + 7, &(dt_day){NEW_YEAR_2025 + 1});
    assert_int_equal(occurrences(text, "data-date"), 8);
    assert_has(text, "Wed 2025-01-01: &lt;2&gt;</title><rect x=\"33\" y=\"83\"");
    assert_has(text, "Mon 2025-01-06: &lt;0&gt;</title><rect x=\"65\" y=\"19\"");
    assert_has(text, "<g data-date=\"2025-01-02\">");
    free(text);
}

static void repeating_years_fold_and_a_far_exception_shows(void **state)
{
    (void)state;
    char *text = calendar_markup(NEW_YEAR_2025, DT_LAST_DAY, &(dt_day){MIDSUMMER_5000});
    assert_int_equal(occurrences(text, "data-date"), 2 * 365);
    assert_has(text, "Until 4999-12-31</tspan>: the last week repeats");
    assert_has(text, "<g data-date=\"5000-06-23\">");
    assert_has(text, "Until 9999-12-31</tspan>: the last week repeats");
    free(text);
}

static void a_calendar_that_never_repeats_is_cut_and_says_so(void **state)
{
    (void)state;
    char *text = calendar_markup(DT_FIRST_DAY, DT_LAST_DAY, NULL);
    assert_int_equal(occurrences(text, "data-date"), 8 * 365 + 2);
    assert_has(text, "Until 9999-12-31</tspan>: not drawn");
    free(text);
}

static void assert_ticks(dt_axis axis, const char *expected)
{
    capture out;
    capture_start(&out);
    for (size_t i = 0; i < axis.tick_count; i++)
        dt_put_format(&out.sink, "%s|", axis.ticks[i].text);
    assert_captured(&out, expected);
}

static void ticks_are_round_in_each_unit(void **state)
{
    (void)state;
    assert_ticks(dt_axis_over(0, 3100, DT_UNIT_COUNT, 5, true), "0|1,000|2,000|3,000|4,000|");
    assert_ticks(dt_axis_over(0, 0, DT_UNIT_COUNT, 5, true), "0|1|");
    assert_ticks(dt_axis_over(-0.1, 0.3, DT_UNIT_NUMBER, 5, true), "-0.1|0.0|0.1|0.2|0.3|");
    assert_ticks(dt_axis_over(0, 1, DT_UNIT_SHARE, 2, true), "0%|50%|100%|");
    assert_ticks(dt_axis_over(18000, 93600, DT_UNIT_TIME, 4, false), "06:00|12:00|18:00|24:00|");
    assert_ticks(dt_axis_over(NEW_YEAR_2025, NEW_YEAR_2025 + 14, DT_UNIT_DATE, 4, false),
                 "6 Jan|13 Jan|");
    assert_ticks(dt_axis_over(NEW_YEAR_2025, NEW_YEAR_2025 + 200, DT_UNIT_DATE, 3, false),
                 "Jan 2025|Apr 2025|Jul 2025|");
    assert_ticks(dt_axis_over(NEW_YEAR_2025, DT_LAST_DAY, DT_UNIT_DATE, 4, false),
                 "4000|6000|8000|");
}

static void missing_and_empty_data_still_draw(void **state)
{
    (void)state;
    const double x[] = {1, 2, 3};
    const double y[] = {0, NAN, 0};
    capture out;
    capture_start(&out);
    for (dt_series_style style = DT_AS_LINE; style <= DT_AS_DOTS; style++)
        for (size_t count = 0; count <= DT_COUNT(x); count++)
            dt_draw_chart(
                &out.sink, &in_file,
                &(dt_chart){.series = &(dt_series){.x = x, .y = y, .count = count, .style = style},
                            .series_count = 1});
    dt_draw_bars(&out.sink, &in_file, &(dt_bar){.name = "none", .text = "0"}, 1);
    dt_draw_map(&out.sink, &in_file, &(dt_map_line){.points = &DT_NO_POINT, .point_count = 1}, 1);
    char *text = captured_markup(&out);
    assert_int_equal(occurrences(text, "</svg>"), 18);
    assert_has(text, "No positions to draw");
    assert_lacks(text, "nan");
    assert_lacks(text, "inf");
    free(text);
}

static void a_map_takes_the_short_way_over_the_date_line(void **state)
{
    (void)state;
    const dt_point points[] = {{0, 179.9}, {0, -179.9}};
    capture out;
    dt_draw_map(capture_start(&out), &in_file, &(dt_map_line){.points = points, .point_count = 2},
                1);
    char *text = captured_markup(&out);
    assert_has(text, "M36 130l0 0 728 0\"");
    assert_has(text, ">2 km<");
    free(text);
}

static double cell_value(const void *context, size_t row, size_t column)
{
    (void)context;
    const double values[] = {0, 0.0001, 0.05, 0.9999, 1, NAN};
    return values[(row + column) % DT_COUNT(values)];
}

static dt_axis_label cell_label(const void *context, size_t index)
{
    (void)context;
    (void)index;
    return (dt_axis_label){"<a>\nb"};
}

static char *matrix_markup(size_t rows, size_t columns)
{
    capture out;
    dt_draw_matrix(capture_start(&out), &in_file,
                   &(dt_matrix_figure){rows, columns, cell_value, cell_label, cell_label, NULL,
                                       dt_warm_colour, "A", "B", "low", "high"});
    return captured_markup(&out);
}

static void a_small_matrix_shows_values_and_a_large_one_stays_small(void **state)
{
    (void)state;
    char *text = matrix_markup(1, 6);
    const char *cells[] = {">0<", ">&lt;.001<",    ">.050<", ">&gt;.999<",
                           ">1<", ">&lt;a&gt; b<", ">b<"};
    for (size_t i = 0; i < DT_COUNT(cells); i++)
        assert_has(text, cells[i]);
    assert_int_equal(occurrences(text, "data-row"), 5);
    free(text);
    text = matrix_markup(250, 250);
    assert_in_range(strlen(text), 100000, 1000000);
    free(text);
}

static double luminance(dt_colour colour)
{
    const double weights[] = {0.0722, 0.7152, 0.2126};
    double sum = 0;
    for (size_t i = 0; i < DT_COUNT(weights); i++) {
        double value = ((colour >> (8 * i)) & 0xff) / 255.0;
        sum += weights[i] * (value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4));
    }
    return sum;
}

/* The contrast that WCAG asks of small text. */
static void assert_legible(dt_colour fill)
{
    double ratio = (luminance(fill) + 0.05) / (luminance(dt_ink_on(fill)) + 0.05);
    assert_true(fmax(ratio, 1 / ratio) >= 4.5);
}

static void marks_are_legible_and_scales_darken(void **state)
{
    (void)state;
    for (size_t i = 0; i < DT_PALETTE_SIZE; i++) {
        assert_legible(dt_category_colour(i));
        assert_true(luminance(dt_line_colour(dt_category_colour(i))) < 0.51);
    }
    for (int step = 0; step < 100; step++) {
        assert_legible(dt_cool_colour(step / 100.0));
        assert_legible(dt_warm_colour(step / 100.0));
        assert_true(luminance(dt_cool_colour((step + 1) / 100.0)) <
                    luminance(dt_cool_colour(step / 100.0)));
        assert_true(luminance(dt_warm_colour((step + 1) / 100.0)) <
                    luminance(dt_warm_colour(step / 100.0)));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_calendar_has_a_column_for_each_week),
        cmocka_unit_test(repeating_years_fold_and_a_far_exception_shows),
        cmocka_unit_test(a_calendar_that_never_repeats_is_cut_and_says_so),
        cmocka_unit_test(ticks_are_round_in_each_unit),
        cmocka_unit_test(missing_and_empty_data_still_draw),
        cmocka_unit_test(a_map_takes_the_short_way_over_the_date_line),
        cmocka_unit_test(a_small_matrix_shows_values_and_a_large_one_stays_small),
        cmocka_unit_test(marks_are_legible_and_scales_darken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
