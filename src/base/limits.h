/* Every limit on input. docs/limits.md explains them; each is above what real feeds bring. */
#ifndef DT_BASE_LIMITS_H
#define DT_BASE_LIMITS_H

#include <stdint.h>

#define DT_MAX_LINE_BYTES (UINT32_C(1) << 20)
#define DT_MAX_COLUMNS 1024U
#define DT_MAX_ROW_LINES 32U
#define DT_MAX_INNER_ZIP_BYTES (UINT64_C(1) << 30)
#define DT_MAX_TABLE_BYTES (UINT64_C(32) << 30)
/* Past the floor, a table may be this many times its packed size. Real ones stay below 100. */
#define DT_MAX_PACKING_RATIO 500U
#define DT_PACKING_RATIO_FLOOR (UINT64_C(256) << 20)
#define DT_MAX_TRIP_STOPS 100000U
#define DT_MAX_FREQUENCY_RUNS 20000000U
#define DT_MAX_CALENDAR_CELLS (UINT64_C(1) << 31)
#define DT_MAX_PATTERN_LINKS 20000000U
#define DT_MAX_COMPARED_DAYTYPES 2000U
#define DT_MAX_MATCHING_PAIRS 1000000000U
#define DT_MAX_ICALENDAR_BYTES (UINT32_C(64) << 20)
/* Above the survey record of a feed whose every pair of DayTypes is disjoint in its own way. */
#define DT_MAX_RECORD_BYTES (UINT32_C(128) << 20)

#endif
