/* Gives each DayType one character and a colour for the terminal calendar. Only so many fit on a
 * screen; each of the others borrows from the listed DayType that it is near. */
#ifndef DT_OUTPUT_TEXT_CALENDAR_KEY_H
#define DT_OUTPUT_TEXT_CALENDAR_KEY_H

#include "analysis/typical_days.h"
#include "output/figure/palette.h"
#include "output/terminal.h"

enum {
    DT_MOST_NUMBERED = 10, /* up to here a DayType's mark is its number; then it is a letter */
    DT_MOST_LISTED = 14,
    DT_FAR_MARK = '+' /* near no listed DayType */
};

typedef struct {
    char mark;
    dt_colour colour; /* DT_HOLLOW for none */
} dt_chip;

typedef struct {
    uint32_t listed[DT_MOST_LISTED]; /* in order */
    uint32_t listed_count;
    dt_chip *chips; /* one for each DayType; the caller frees the array, after a failure too */
} dt_calendar_key;

bool dt_make_calendar_key(const dt_feed *feed, const dt_typical_days *typical, dt_calendar_key *key,
                          dt_error *error);

/* Starts a background and an ink that reads on it, or with DT_HOLLOW ends them. Puts nothing
 * unless the option "color" is set. */
void dt_put_fill(dt_sink *sink, const dt_options *options, dt_colour colour);

/* How near an unlisted DayType must be to borrow a mark, as a distance. */
#define DT_NEAR_DISTANCE 0.1

#endif
