/* Writes numbers the same way in every locale. */
#ifndef DT_BASE_NUMBER_TEXT_H
#define DT_BASE_NUMBER_TEXT_H

#include <stddef.h>
#include <stdint.h>

enum {
    DT_NUMBER_ROOM = 48
};

/* Returned by value, so that `dt_count_text(n).text` can stand in a printf call. */
typedef struct {
    char text[DT_NUMBER_ROOM];
} dt_number_text;

dt_number_text dt_integer_text(int64_t value); /* 4200 */
dt_number_text dt_count_text(int64_t value);   /* 4,200 */
/* Correctly rounded to 0 to 15 decimals; never "-0.0". */
dt_number_text dt_fixed_text(double value, int decimals);
/* The shortest text that reads back to the same double: 0.1, 1.0, 1e-05. */
dt_number_text dt_real_text(double value);
/* The same, but a whole number has no ".0": for values that a person gave, such as ε. */
dt_number_text dt_plain_text(double value);

/* For hot paths: these may fill DT_NUMBER_ROOM bytes, add no NUL, and return the text's end. */
char *dt_format_integer(char *out, int64_t value);
char *dt_format_real(char *out, double value);

#endif
