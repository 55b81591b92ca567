/* Names the wrong kinds of file that people are given in place of a feed or a table. */
#ifndef DT_INPUT_SNIFF_H
#define DT_INPUT_SNIFF_H

#include "base/str.h"

/* From a file's first bytes: what it is and what to do, to follow "it is". NULL if unknown. */
const char *dt_sniff(dt_str start);

#endif
