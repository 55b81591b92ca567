/* Counts as people and spreadsheets write them: 1234, 1,234, 1.234,5, 1 234, 1'234, 1,23,456. */
#ifndef DT_ANALYSIS_DEMAND_AMOUNTS_H
#define DT_ANALYSIS_DEMAND_AMOUNTS_H

#include "base/error.h"
#include "base/str.h"

typedef struct {
    double value; /* NAN for an empty cell, NA, a dash and the like */
    /* In 1.234 or 1,234, the mark that may be either; `value` takes it to part thousands. Else 0.
     */
    char open_mark;
} dt_amount;

/* Zeroed at first. Each text is the first value of its kind, or empty. */
typedef struct {
    char decimal_point[24]; /* shows that '.' is the decimal mark, or that ',' is not */
    char decimal_comma[24];
    char open_point[24];
    char open_comma[24];
} dt_amount_clues;

/* False for anything else, negative numbers included. */
bool dt_read_amount(dt_str text, dt_amount_clues *clues, dt_amount *amount);

/* Finds the decimal mark of a table with this separator. `guessed` is the value that it had to be
 * guessed for, or NULL. Fails where neither reading is the likelier. */
bool dt_settle_decimal_mark(const dt_amount_clues *clues, char separator, char *mark,
                            const char **guessed, dt_error *error);

static inline double dt_settle_amount(dt_amount amount, char decimal_mark)
{
    return amount.open_mark == decimal_mark ? amount.value / 1000 : amount.value;
}

#endif
