/* What an export has learnt about the ids of one kind. A zeroed set is empty and ready. */
#ifndef DT_ANALYSIS_EXPORT_IDS_H
#define DT_ANALYSIS_EXPORT_IDS_H

#include "base/intern.h"

enum {
    DT_MARK_NEEDED = 1 << 0,   /* a kept row names it */
    DT_MARK_OPTIONAL = 1 << 1, /* ... in a column that may be left empty */
    DT_MARK_KEPT = 1 << 2,     /* a kept row defines it */
    DT_MARK_BARRED = 1 << 3    /* it would mean something else without rows that have gone */
};

typedef struct {
    dt_intern ids;
    DT_ARRAY(uint8_t) marks;
} dt_id_set;

bool dt_mark_id(dt_id_set *set, dt_str id, unsigned marks, dt_error *error);
bool dt_id_has(const dt_id_set *set, dt_str id, unsigned mark);
void dt_id_set_free(dt_id_set *set);

/* New ids end in some underscores, "DT" and a number. Gives the fewest underscores, at least
 * `least`, with which none of `ids` ends so. */
unsigned dt_unused_underscores(const dt_intern *ids, unsigned least);

#endif
