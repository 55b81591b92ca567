/* Puts DayTypes in order by a key. */
#ifndef DT_ANALYSIS_RANKING_H
#define DT_ANALYSIS_RANKING_H

#include "extract/feed.h"

typedef struct {
    int64_t key;
    uint32_t daytype;
} dt_ranked;

/* The least key first, then the earlier DayType. */
void dt_sort_ranked(dt_ranked *ranked, size_t count);
/* All DayTypes, those with the most dates first; the caller frees the array. */
dt_ranked *dt_rank_by_dates(const dt_feed *feed, dt_error *error);

#endif
