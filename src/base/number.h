/* Reads numbers the same way in every locale. */
#ifndef DT_BASE_NUMBER_H
#define DT_BASE_NUMBER_H

#include "base/str.h"

/* A finite decimal with an optional sign and exponent, correctly rounded. The decimal mark is a
 * point, or also a comma when `decimal_comma` is set. */
bool dt_parse_real(dt_str text, bool decimal_comma, double *value);
/* A whole number, which may be written 1.0 or 1,0. */
bool dt_parse_whole(dt_str text, int64_t *value);

#endif
