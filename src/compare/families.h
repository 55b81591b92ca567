/* Components whose specifications belong to the same groups form a family. They have the same
 * variants, so their counts can be summed before they are spread over all pairs of DayTypes. */
#ifndef DT_COMPARE_FAMILIES_H
#define DT_COMPARE_FAMILIES_H

#include "compare/components.h"

/* Some of one family's components: a task of bounded size. */
typedef struct {
    uint32_t family;
    uint32_t first; /* in `members` */
    uint32_t end;
} dt_batch;

typedef struct {
    dt_intern keys;
    uint32_t *members; /* components, family by family */
    DT_ARRAY(dt_batch) batches;
    uint64_t work; /* trips times pairs of variants, at most */
} dt_families;

typedef struct {
    const uint32_t *a;
    const uint32_t *b; /* none within one feed */
    uint32_t count_a;
    uint32_t count_b;
} dt_family_groups;

/* Leaves out the components in which no two different specifications can match. Free the families
 * also after a failure. */
bool dt_find_families(const dt_components *components, dt_families *families, dt_error *error);
dt_family_groups dt_groups_of_family(const dt_families *families, uint32_t family);
void dt_families_free(dt_families *families);

#endif
