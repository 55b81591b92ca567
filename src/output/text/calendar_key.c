#include "output/text/calendar_key.h"

#include "analysis/ranking.h"
#include "compare/matching.h"
#include "compare/metrics.h"
#include "output/figure/service_calendar.h"

enum {
    UNLIKE_WORTH = 4
};

typedef struct {
    const dt_schedules *schedules;
    dt_calendar_key *key;
    uint32_t *shared;
    /* For each DayType: the nearest listed one, which is itself if it is listed. */
    uint32_t *nearest;
    double *distance;
} chooser;

static void list(chooser *choice, uint32_t daytype)
{
    dt_calendar_key *key = choice->key;
    if (daytype == DT_NONE || choice->distance[daytype] == 0)
        return;
    size_t at = key->listed_count++;
    for (; at > 0 && key->listed[at - 1] > daytype; at--)
        key->listed[at] = key->listed[at - 1];
    key->listed[at] = daytype;

    const uint32_t *sizes = choice->schedules->sizes;
    dt_count_shared(choice->schedules, daytype, choice->shared);
    for (uint32_t other = 0; other < choice->schedules->daytype_count; other++) {
        double distance = dt_schedule_distance(sizes[daytype], sizes[other], choice->shared[other]);
        if (distance < choice->distance[other]) {
            choice->distance[other] = distance;
            choice->nearest[other] = daytype;
        }
    }
}

/* The unlisted DayType with the most dates, where those unlike any listed count for more. */
static uint32_t most_wanted(const chooser *choice, const dt_daytype *daytypes)
{
    uint32_t best = DT_NONE;
    uint32_t best_worth = 0;
    for (uint32_t daytype = 0; daytype < choice->schedules->daytype_count; daytype++) {
        double distance = choice->distance[daytype];
        uint32_t worth =
            daytypes[daytype].date_count * (distance > DT_NEAR_DISTANCE ? UNLIKE_WORTH : 1);
        if (distance > 0 && worth > best_worth) {
            best = daytype;
            best_worth = worth;
        }
    }
    return best;
}

static void choose(chooser *choice, const dt_feed *feed, const dt_typical_days *typical)
{
    for (uint32_t daytype = 0; daytype < choice->schedules->daytype_count; daytype++)
        choice->distance[daytype] = 1;
    for (size_t kind = 0; kind < DT_DAY_KINDS; kind++)
        list(choice, typical->daytype[kind]);
    for (uint32_t i = choice->key->listed_count; i < DT_MOST_LISTED; i++)
        list(choice, most_wanted(choice, feed->daytypes));
}

/* The colours are those of the figures, unless there they stand for the number of trips. */
static void hand_out_chips(const chooser *choice, const dt_ranked *by_dates,
                           const dt_colour *colours)
{
    dt_calendar_key *key = choice->key;
    uint32_t count = choice->schedules->daytype_count;
    for (uint32_t i = 0; i < key->listed_count; i++)
        key->chips[key->listed[i]].mark = (char)((count <= DT_MOST_NUMBERED ? '0' : 'A') + (int)i);
    size_t rank = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t daytype = by_dates[i].daytype;
        if (choice->distance[daytype] == 0)
            key->chips[daytype].colour =
                count <= DT_PALETTE_SIZE ? colours[daytype] : dt_category_colour(rank++);
    }
    for (uint32_t daytype = 0; daytype < count; daytype++) {
        dt_chip near = key->chips[choice->nearest[daytype]];
        if (choice->distance[daytype] > DT_NEAR_DISTANCE)
            key->chips[daytype] = (dt_chip){DT_FAR_MARK, DT_HOLLOW};
        else if (choice->distance[daytype] > 0)
            key->chips[daytype] = (dt_chip){(char)(near.mark - 'A' + 'a'), near.colour};
    }
}

bool dt_make_calendar_key(const dt_feed *feed, const dt_typical_days *typical, dt_calendar_key *key,
                          dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    *key = (dt_calendar_key){.chips = DT_NEW(dt_chip, count, error)};
    chooser choice = {&feed->schedules, key, DT_NEW(uint32_t, count, error),
                      DT_NEW(uint32_t, count, error), DT_NEW(double, count, error)};
    dt_ranked *by_dates = dt_rank_by_dates(feed, error);
    dt_colour *colours = dt_daytype_colours(feed, error);
    bool ok =
        key->chips && choice.shared && choice.nearest && choice.distance && by_dates && colours;
    if (ok) {
        choose(&choice, feed, typical);
        hand_out_chips(&choice, by_dates, colours);
    }
    free(choice.shared);
    free(choice.nearest);
    free(choice.distance);
    free(by_dates);
    free(colours);
    return ok;
}

/* A near colour of the 6 x 6 x 6 cube, which more terminals show than 24-bit colour. */
static unsigned cube_index(dt_colour colour)
{
    unsigned index = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
        unsigned value = (colour >> shift) & 0xFF;
        /* The levels are 0, 95, 135, 175, 215 and 255. Reaching the top early keeps orange and
         * yellow apart. */
        unsigned level = value < 115 ? value >= 48 : (value - 35) / 40;
        index = index * 6 + (value >= 225 ? 5 : level);
    }
    return 16 + index;
}

void dt_put_fill(dt_sink *sink, const dt_options *options, dt_colour colour)
{
    if (colour == DT_HOLLOW)
        dt_put_style(sink, options, DT_STYLE_PLAIN);
    else if (options->color)
        dt_put_format(sink, "\x1b[38;5;%u;48;5;%um", cube_index(dt_ink_on(colour)),
                      cube_index(colour));
}
