/* Chooses the weeks that the terminal calendar shows, a column for each. */
#ifndef DT_OUTPUT_TEXT_WEEK_COLUMNS_H
#define DT_OUTPUT_TEXT_WEEK_COLUMNS_H

#include "analysis/complete_period.h"

/* A column that stands for weeks left out, which repeat those on both sides. */
#define DT_FOLD INT32_MIN

enum {
    DT_FOLD_COLUMNS = 5,
    DT_MOST_WEEK_COLUMNS = 512
};

typedef struct {
    dt_day mondays[DT_MOST_WEEK_COLUMNS];
    size_t count;
    dt_period shown; /* the feed's dates, unless there were too many weeks */
    bool is_folded;
} dt_week_columns;

/* Folds long steady stretches if there are more weeks than `comfortable`. If there are still more
 * than `most`, shows that many from `preferred` on. */
void dt_choose_week_columns(const dt_feed *feed, dt_day preferred, size_t comfortable, size_t most,
                            dt_week_columns *columns);

#endif
