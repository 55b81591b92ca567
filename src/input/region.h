/* The legacy encoding that is usual where an agency runs. */
#ifndef DT_INPUT_REGION_H
#define DT_INPUT_REGION_H

#include "base/str.h"

/* From the time zone in the text of agency.txt. NULL in the Americas, western Europe and wherever
 * else Windows-1252 is as likely as any. */
const char *dt_region_encoding(dt_str agency_text);

#endif
