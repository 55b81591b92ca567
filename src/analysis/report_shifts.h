/* The matchings of one Route Pattern for all pairs of DayTypes at once, small enough for a page.
 *
 * A trip that both DayTypes run matches itself unless a rule says otherwise. A rule reads: from any
 * DayType of one set to any of another, these trips shift to those. Within a component of the
 * matching the DayTypes fall into a few such sets, so a rule serves many pairs. */
#ifndef DT_ANALYSIS_REPORT_SHIFTS_H
#define DT_ANALYSIS_REPORT_SHIFTS_H

#include "compare/components.h"
#include "compare/similarity.h"

/* Two bits for each must fit the 31 that a script can test. */
#define DT_MAX_REPORT_EPSILONS 12U

typedef struct {
    /* Sets of DayTypes: a bit for each, lowest first, without the zero bytes at the end. */
    dt_intern sets;
    /* Words: two sets, then pairs of trips, counted from the pattern's first. */
    dt_intern rules;
    /* For each rule: bit 2 * level if it holds as written, the next bit if it holds backwards. */
    dt_indexes holds;
    bool is_too_large; /* then the rules are incomplete */
} dt_shift_rules;

typedef struct dt_shift_finder dt_shift_finder;

/* Without `similarity` there are no levels, and so no rules. */
dt_shift_finder *dt_shift_finder_new(const dt_schedules *schedules, const dt_similarity *similarity,
                                     dt_error *error);
void dt_shift_finder_free(dt_shift_finder *finder);

/* Free the rules also after a failure. The work for each pattern and for all together is bounded;
 * past the bound, patterns that need matching are too large. */
bool dt_find_shift_rules(dt_shift_finder *finder, uint32_t pattern, dt_shift_rules *rules,
                         dt_error *error);
void dt_shift_rules_free(dt_shift_rules *rules);

/* Adds to `sets` the DayTypes d for which `keys[d]` is `key`. */
bool dt_add_daytype_set(dt_intern *sets, const uint32_t *keys, uint32_t daytype_count, uint32_t key,
                        uint32_t *set, dt_error *error);

#endif
