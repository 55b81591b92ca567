#include "output/survey/layout.h"

#include <stdio.h>

/* clang-format off */
#define STATISTICS                                                                                 \
    {"d min", DT_SHOW_RATIO, "$d_{\\min}$"}, {"d mean", DT_SHOW_RATIO, "$\\bar{d}$"},              \
    {"d max", DT_SHOW_RATIO, "$d_{\\max}$"}, {"c min", DT_SHOW_RATIO, "$c_{\\min}$"},              \
    {"c mean", DT_SHOW_RATIO, "$\\bar{c}$"}, {"c max", DT_SHOW_RATIO, "$c_{\\max}$"}
/* clang-format on */

static const dt_survey_column agencies[] = {
    {"Feed", DT_SHOW_TEXT, NULL},      {"Name", DT_SHOW_TEXT, NULL},
    {"Group", DT_SHOW_GROUP, NULL},    {"Routes", DT_SHOW_COUNT, NULL},
    {"Stops", DT_SHOW_COUNT, NULL},    {"Trips", DT_SHOW_COUNT, NULL},
    {"DayTypes", DT_SHOW_COUNT, NULL}, STATISTICS,
};

static const dt_survey_column aggregate[] = {
    {"Group", DT_SHOW_GROUP, NULL},    {"Feeds", DT_SHOW_COUNT, NULL},
    {"Median", DT_SHOW_AVERAGE, NULL}, {"Mean", DT_SHOW_AVERAGE, NULL},
    {"Most", DT_SHOW_COUNT, NULL},     STATISTICS,
    {"Nested", DT_SHOW_PERCENT, NULL}, {"Disjoint", DT_SHOW_PERCENT, NULL},
};

static const dt_survey_column disjoint[] = {
    {"Group", DT_SHOW_GROUP, NULL},   {"Pairs", DT_SHOW_COUNT, NULL},
    {"1 min", DT_SHOW_PERCENT, NULL}, {"3 min", DT_SHOW_PERCENT, NULL},
    {"5 min", DT_SHOW_PERCENT, NULL}, {"Matches", DT_SHOW_AVERAGE, NULL},
    {"M", DT_SHOW_RATIO, "$M$"},      {"Q", DT_SHOW_RATIO, "$Q$"},
    {"U", DT_SHOW_AVERAGE, "$U$"},
};

const dt_survey_layout dt_agencies_layout = {
    "agencies", "Feeds",
    "The least, mean and greatest exact distance (d) and containment (c) over each feed's pairs of "
    "DayTypes.",
    agencies, DT_COUNT(agencies)};

const dt_survey_layout dt_aggregate_layout = {
    "aggregate", "Groups",
    "Feeds with at least two DayTypes: their median, mean and most DayTypes, the mean of each "
    "statistic, and the share of feeds in which one DayType lies wholly within another (nested) or "
    "two have no trip in common (disjoint).",
    aggregate, DT_COUNT(aggregate)};

const dt_survey_layout dt_disjoint_layout = {
    "disjoint", "Disjoint pairs",
    "Pairs of DayTypes with no trip in common: the share that stay so when trips may shift by 1, 3 "
    "and 5 minutes, and at 5 minutes the median matches, matched share (M), imbalance (Q) and "
    "unmatched trips (U).",
    disjoint, DT_COUNT(disjoint)};

/* A true 0 or 1 means identical, nested or disjoint, so rounding never passes for one. */
static double off_the_ends(double share, double step)
{
    return share <= 0 || share >= 1 ? share : DT_MIN(DT_MAX(share, step), 1 - step);
}

dt_str dt_survey_cell(dt_survey_cell_kind kind, dt_value value, dt_number_text *room)
{
    if (value.is_null)
        return dt_str_of("-");
    switch (kind) {
    case DT_SHOW_TEXT:
        return (dt_str){value.text, value.length};
    case DT_SHOW_GROUP:
        return value.length > 0 ? (dt_str){value.text, value.length} : dt_str_of("(none)");
    case DT_SHOW_COUNT:
        *room = dt_count_text(value.integer);
        break;
    case DT_SHOW_AVERAGE:
        *room = dt_fixed_text(value.real, 1);
        break;
    case DT_SHOW_RATIO:
        *room = dt_fixed_text(off_the_ends(value.real, 0.001), 3);
        break;
    case DT_SHOW_PERCENT:
        (void)snprintf(room->text, sizeof room->text, "%.8s%%",
                       dt_fixed_text(100 * off_the_ends(value.real, 0.001), 1).text);
        break;
    }
    return dt_str_of(room->text);
}

dt_str dt_take_printable(dt_str *text)
{
    uint32_t code = 0;
    dt_str character = {text->data, dt_utf8_decode(*text, &code)};
    *text = dt_str_after(*text, DT_MAX(character.length, 1));
    return character.length == 0 || dt_is_control(code) ? dt_str_of(" ") : character;
}
