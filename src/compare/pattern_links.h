/* Which Route Patterns of one feed correspond to which of another, or of the same feed. Links are
 * not transitive: they give the edges of a matching, not classes. */
#ifndef DT_COMPARE_PATTERN_LINKS_H
#define DT_COMPARE_PATTERN_LINKS_H

#include "extract/schedules.h"

/* Pattern p of A corresponds to the patterns of B from targets[start[p]] up to start[p + 1], in
 * rising order. Within one feed, links go both ways and every pattern links to itself. */
typedef struct {
    uint32_t *start; /* one more than A has patterns */
    uint32_t *targets;
} dt_pattern_links;

static inline bool dt_patterns_are_linked(const dt_pattern_links *links, uint32_t pattern_a,
                                          uint32_t pattern_b)
{
    if (!links || !links->start)
        return pattern_a == pattern_b;
    uint32_t low = links->start[pattern_a];
    uint32_t high = links->start[pattern_a + 1];
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (links->targets[middle] == pattern_b)
            return true;
        if (links->targets[middle] < pattern_b)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

void dt_pattern_links_free(dt_pattern_links *links);

/* What is compared. Within one feed `a` is `b`, and `links` may then be NULL, or zeroed, for "each
 * pattern corresponds to itself alone". */
typedef struct {
    const dt_schedules *a;
    const dt_schedules *b;
    const dt_pattern_links *links;
} dt_sides;

static inline dt_sides dt_within(const dt_schedules *schedules, const dt_pattern_links *links)
{
    return (dt_sides){schedules, schedules, links};
}

static inline bool dt_has_links(dt_sides sides)
{
    return sides.links && sides.links->start;
}

#endif
