/* Cuts the specifications of both sides into components that no match can cross: trips of linked
 * patterns that follow each other with no gap above epsilon between departures. */
#ifndef DT_COMPARE_COMPONENTS_H
#define DT_COMPARE_COMPONENTS_H

#include "compare/matcher.h"

/* Component c has specs[start[c]] up to start[c + 1]. Every specification is in one. */
typedef struct {
    const dt_schedules *schedules;
    uint32_t *specs;
    uint32_t *start;
} dt_component_side;

/* In the order of their patterns, then of time. Within one feed both sides are the same. */
typedef struct {
    dt_component_side a;
    dt_component_side b;
    uint32_t count;
    uint32_t largest; /* the most specifications that one has on one side */
} dt_components;

/* Free the components also after a failure. */
bool dt_find_components(dt_sides sides, int32_t epsilon, dt_components *components,
                        dt_error *error);
void dt_components_free(dt_components *components);

static inline dt_spec_list dt_component_specs(const dt_component_side *side, uint32_t component)
{
    uint32_t start = side->start[component];
    return (dt_spec_list){side->specs + start, side->start[component + 1] - start};
}

/* Those that run on `daytype`, which may be DT_NONE. `room` must hold `largest` indexes. */
static inline dt_spec_list dt_component_running(const dt_component_side *side, uint32_t component,
                                                uint32_t daytype, uint32_t *room)
{
    dt_spec_list all = dt_component_specs(side, component);
    uint32_t count = 0;
    for (uint32_t i = 0; daytype != DT_NONE && i < all.count; i++) {
        room[count] = all.specs[i];
        count += dt_spec_runs_on(side->schedules, all.specs[i], daytype);
    }
    return (dt_spec_list){room, count};
}

#endif
