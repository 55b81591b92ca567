#include "output/figure/service_calendar.h"

#include "base/number_text.h"
#include "output/figure/calendar.h"

#include <stdio.h>

enum {
    SCALE_STEPS = 5,
    /* A page has a table of all DayTypes, which makes a long legend needless. */
    MOST_IN_PAGE_LEGEND = 14
};

typedef struct {
    const dt_feed *feed;
    const dt_label *labels;
    const dt_colour *colours;
} subject;

typedef struct {
    dt_legend_item items[DT_PALETTE_SIZE + 1];
    dt_date_look looks[DT_PALETTE_SIZE]; /* the text behind the items */
    size_t count;
} legend;

typedef struct {
    uint32_t least;
    uint32_t span;
} trip_range;

static bool has_own_colours(const dt_feed *feed)
{
    return feed->schedules.daytype_count <= DT_PALETTE_SIZE;
}

static trip_range trip_range_of(const dt_schedules *schedules)
{
    uint32_t least = UINT32_MAX;
    uint32_t most = 0;
    for (uint32_t d = 0; d < schedules->daytype_count; d++) {
        least = DT_MIN(least, schedules->sizes[d]);
        most = DT_MAX(most, schedules->sizes[d]);
    }
    return (trip_range){least, most - least};
}

static dt_colour colour_of_trips(trip_range range, uint32_t trips)
{
    return dt_cool_colour(0.12 + 0.88 * (trips - range.least) / DT_MAX(range.span, 1));
}

static size_t rank_by_dates(const dt_feed *feed, uint32_t daytype)
{
    size_t rank = 0;
    uint32_t dates = feed->daytypes[daytype].date_count;
    for (uint32_t d = 0; d < feed->schedules.daytype_count; d++)
        rank += feed->daytypes[d].date_count > dates ||
                (feed->daytypes[d].date_count == dates && d < daytype);
    return rank;
}

dt_colour *dt_daytype_colours(const dt_feed *feed, dt_error *error)
{
    trip_range range = trip_range_of(&feed->schedules);
    dt_colour *colours = DT_NEW(dt_colour, feed->schedules.daytype_count, error);
    for (uint32_t d = 0; colours && d < feed->schedules.daytype_count; d++)
        colours[d] = has_own_colours(feed) ? dt_category_colour(rank_by_dates(feed, d))
                                           : colour_of_trips(range, feed->schedules.sizes[d]);
    return colours;
}

static uint32_t daytype_on(const void *context, dt_day day)
{
    return dt_feed_daytype_on(((const subject *)context)->feed, day);
}

static void describe(const void *context, dt_day day, uint32_t daytype, dt_date_look *look)
{
    (void)day;
    const subject *shown = context;
    if (daytype == DT_NONE) {
        (void)snprintf(look->tip, sizeof look->tip, "no service");
        return;
    }
    uint32_t trips = shown->feed->schedules.sizes[daytype];
    look->fill = shown->colours[daytype];
    (void)snprintf(look->mark, sizeof look->mark, "%.7s", dt_integer_text(daytype).text);
    (void)snprintf(look->tip, sizeof look->tip, "DT%u: %s (%s trip%s)", daytype,
                   shown->labels[daytype].text, dt_count_text(trips).text, trips == 1 ? "" : "s");
}

static void list_daytypes(legend *key, const subject *shown)
{
    for (uint32_t d = 0; d < shown->feed->schedules.daytype_count; d++) {
        dt_date_look *look = &key->looks[d];
        describe(shown, 0, d, look);
        const char *after_name = strchr(look->tip, ' ') + 1;
        key->items[key->count++] =
            (dt_legend_item){.text = after_name, .colour = look->fill, .mark = look->mark};
    }
}

static void list_trip_counts(legend *key, const dt_schedules *schedules)
{
    trip_range range = trip_range_of(schedules);
    uint32_t steps = DT_MIN(range.span + 1, SCALE_STEPS);
    for (uint32_t i = 0; i < steps; i++) {
        uint32_t trips = range.least + (uint32_t)((uint64_t)range.span * i / DT_MAX(steps - 1, 1));
        char *text = key->looks[i].tip;
        (void)snprintf(text, sizeof key->looks[i].tip, "%s trip%s", dt_count_text(trips).text,
                       trips == 1 ? "" : "s");
        key->items[key->count++] =
            (dt_legend_item){.text = text, .colour = colour_of_trips(range, trips)};
    }
}

bool dt_draw_service_calendar(dt_sink *sink, dt_placement placement, const dt_feed *feed,
                              const dt_label *labels, dt_error *error)
{
    dt_colour *colours = dt_daytype_colours(feed, error);
    if (!colours)
        return false;
    subject shown = {feed, labels, colours};
    legend key = {.count = 0};
    if (!has_own_colours(feed))
        list_trip_counts(&key, &feed->schedules);
    else if (placement != DT_IN_PAGE || feed->schedules.daytype_count <= MOST_IN_PAGE_LEGEND)
        list_daytypes(&key, &shown);
    if ((uint32_t)(feed->last_date - feed->first_date) >= feed->date_count)
        key.items[key.count++] = (dt_legend_item){.text = "No service", .colour = DT_HOLLOW};

    const char *note = has_own_colours(feed)
                           ? "Dates with the same number and colour run exactly the same trips."
                           : "Dates with the same number run exactly the same trips. There are too "
                             "many DayTypes to tell apart by colour, so darker means more trips.";
    dt_figure figure = {placement, "service-calendar", "Service calendar",
                        note,      key.items,          key.count};
    dt_draw_calendar(
        sink, &figure,
        &(dt_calendar_figure){feed->first_date, feed->last_date, daytype_on, describe, &shown});
    free(colours);
    return true;
}
