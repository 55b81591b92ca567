/* Wording that diff and history share, for both the terminal and their pages. */
#ifndef DT_OUTPUT_TEXT_CHANGE_WORDS_H
#define DT_OUTPUT_TEXT_CHANGE_WORDS_H

#include "analysis/diff.h"
#include "analysis/phrase.h"
#include "output/grid.h"

enum {
    DT_MOST_SENTENCES = 8
};

/* The lines that open a result. They hold text from feeds, not yet escaped. Zeroed at first. */
typedef struct {
    dt_phrase sentences[DT_MOST_SENTENCES];
    size_t count;
} dt_opening;

static inline dt_phrase *dt_next_sentence(dt_opening *opening)
{
    return &opening->sentences[opening->count++];
}

/* One wrapped paragraph for each sentence, the first in bold. */
void dt_put_opening(dt_sink *sink, const dt_opening *opening, const dt_options *options);

/* A blank line, a heading, then the grid, which is freed. */
bool dt_put_titled_grid(dt_sink *sink, const char *title, dt_grid grid, const dt_options *options,
                        dt_error *error);

/* "43%". A share that is neither none nor all never rounds to those: "<1%", ">99%". */
dt_number_text dt_share_text(double share);
/* "+4.2%", "-0.3%", "0%", or "new" from nothing. */
dt_number_text dt_growth_text(double before, double after);
/* "trips go from 580 to 612 (+5.5%)" or "trips stay at 580". */
void dt_say_growth(dt_phrase *phrase, const char *subject, double before, double after);

/* Warns that a release has few trips outside its complete period. */
void dt_say_thin_ends(dt_phrase *phrase, const char *release, dt_period complete);

const char *dt_change_kind_title(dt_change_kind kind); /* "service level" */
const char *dt_day_kind_title(dt_day_kind kind);       /* "Weekday" */

#endif
