#include "analysis/ranking.h"

static int compare_ranked(const void *left, const void *right)
{
    const dt_ranked *a = left;
    const dt_ranked *b = right;
    return a->key != b->key ? DT_ORDER(a->key, b->key) : DT_ORDER(a->daytype, b->daytype);
}

void dt_sort_ranked(dt_ranked *ranked, size_t count)
{
    qsort(ranked, count, sizeof *ranked, compare_ranked);
}

dt_ranked *dt_rank_by_dates(const dt_feed *feed, dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    dt_ranked *ranked = DT_NEW(dt_ranked, count, error);
    if (!ranked)
        return NULL;
    for (uint32_t daytype = 0; daytype < count; daytype++)
        ranked[daytype] = (dt_ranked){-(int64_t)feed->daytypes[daytype].date_count, daytype};
    dt_sort_ranked(ranked, count);
    return ranked;
}
