/* Matches the trips of DayTypes one to one: as many as possible, and of all ways to match that
 * many, one with the least total shift. docs/commands/compare.md explains the method.
 *
 * Every `epsilon` here is in whole seconds. Each call heeds threads, progress and cancellation,
 * and may fail with DT_ERROR_LIMIT. What a failed call filled in needs no freeing. */
#ifndef DT_COMPARE_MATCHING_H
#define DT_COMPARE_MATCHING_H

#include "base/options.h"
#include "compare/pattern_links.h"

/* The largest shift in whole seconds that `minutes` allows. */
int32_t dt_epsilon_seconds(double minutes);
/* For analyses that work at one epsilon: the option's value or `fallback`. Several are refused. */
bool dt_single_epsilon(const dt_options *options, double fallback, double *minutes,
                       dt_error *error);

typedef struct {
    uint32_t matches;
    uint64_t shift; /* |departure shift| + |arrival shift| over all matches, in seconds */
} dt_match_count;

/* ---- Every DayType of A against every DayType of B ---- */

typedef struct {
    uint32_t rows;     /* the DayTypes of A */
    uint32_t columns;  /* the DayTypes of B */
    bool is_symmetric; /* then only the lower triangle is stored */
    uint32_t *matches;
    uint64_t *shifts; /* NULL when all are 0 */
} dt_match_matrix;

/* For up to DT_MAX_COMPARED_DAYTYPES on each side. Within a feed, at epsilon 0 and without links,
 * these are the exact intersections and cost very little. */
bool dt_match_all(dt_sides sides, int32_t epsilon, const dt_options *options,
                  dt_match_matrix *matrix, dt_error *error);
/* Any `a` and `b`, in either order or equal. */
dt_match_count dt_match_at(const dt_match_matrix *matrix, uint32_t a, uint32_t b);
void dt_match_matrix_free(dt_match_matrix *matrix);

/* One row of exact intersections, for feeds of any number of DayTypes: `shared[d]` receives the
 * specifications that `daytype` and d both run. */
void dt_count_shared(const dt_schedules *schedules, uint32_t daytype, uint32_t *shared);

/* ---- Chosen pairs, with no limit on DayTypes ---- */

/* Either may be DT_NONE, for a date with no service. */
typedef struct {
    uint32_t a;
    uint32_t b;
} dt_daytype_pair;

/* Fills one of `counts` for each pair. Only where its DayTypes differ is there work. */
bool dt_match_chosen(dt_sides sides, int32_t epsilon, const dt_daytype_pair *pairs, size_t count,
                     const dt_options *options, dt_match_count *counts, dt_error *error);

/* `partners[s]`, for each specification s of A, receives its match in B, or DT_NONE if it has none
 * or does not run on `pair.a`. */
bool dt_match_partners(dt_sides sides, int32_t epsilon, dt_daytype_pair pair, uint32_t *partners,
                       dt_error *error);

#endif
