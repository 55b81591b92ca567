/* A component's variants are the distinct, non-empty sets of its trips that DayTypes run. There are
 * usually few, and they depend only on the groups that its specifications belong to. */
#ifndef DT_COMPARE_VARIANTS_H
#define DT_COMPARE_VARIANTS_H

#include "extract/schedules.h"

/* Variants count from 1; 0 stands for running none of the trips. */
typedef struct {
    uint32_t count;
    uint32_t *of_daytype;
    uint32_t *example;  /* for each variant, a DayType that runs it */
    dt_bit_matrix sets; /* for each variant, all of them */
} dt_variants;

/* Makes room for as many as there can be. Free them also after a failure. */
bool dt_variants_init(dt_variants *variants, uint32_t daytype_count, dt_error *error);
void dt_find_variants(dt_variants *variants, const dt_schedules *schedules, const uint32_t *groups,
                      uint32_t group_count);
void dt_variants_free(dt_variants *variants);

#endif
