#include "compare/components.h"

/* A cluster is the patterns that links join, directly or not, named after the lowest. Across feeds
 * the patterns of B are numbered after those of A. */

static uint32_t cluster_root(uint32_t *parents, uint32_t pattern)
{
    while (parents[pattern] != pattern)
        pattern = parents[pattern] = parents[parents[pattern]];
    return pattern;
}

static void find_clusters(dt_sides sides, uint32_t b_offset, uint32_t count, uint32_t *clusters)
{
    for (uint32_t p = 0; p < count; p++)
        clusters[p] = p;
    for (uint32_t p = 0; dt_has_links(sides) && p < sides.a->pattern_count; p++) {
        for (uint32_t link = sides.links->start[p]; link < sides.links->start[p + 1]; link++) {
            uint32_t one = cluster_root(clusters, p);
            uint32_t other = cluster_root(clusters, b_offset + sides.links->targets[link]);
            clusters[DT_MAX(one, other)] = DT_MIN(one, other);
        }
    }
    for (uint32_t p = 0; p < count; p++)
        clusters[p] = clusters[clusters[p]];
}

typedef struct {
    int32_t departure;
    int32_t arrival;
    uint32_t spec;
} timed_spec;

static int by_time(const void *left, const void *right)
{
    const timed_spec *a = left;
    const timed_spec *b = right;
    if (a->departure != b->departure)
        return DT_ORDER(a->departure, b->departure);
    return a->arrival != b->arrival ? DT_ORDER(a->arrival, b->arrival) : DT_ORDER(a->spec, b->spec);
}

static bool sort_by_time(const dt_spec *specs, uint32_t *list, uint32_t count, dt_error *error)
{
    if (count < 2 || specs[list[0]].pattern == specs[list[count - 1]].pattern)
        return true;
    timed_spec *timed = DT_NEW(timed_spec, count, error);
    if (!timed)
        return false;
    for (uint32_t i = 0; i < count; i++)
        timed[i] = (timed_spec){specs[list[i]].departure, specs[list[i]].arrival, list[i]};
    qsort(timed, count, sizeof *timed, by_time);
    for (uint32_t i = 0; i < count; i++)
        list[i] = timed[i].spec;
    free(timed);
    return true;
}

/* Orders a side by cluster, then time. `ends`, zeroed, receives where each cluster ends. */
static bool arrange_side(dt_component_side *side, const uint32_t *clusters, uint32_t cluster_count,
                         uint32_t *ends, dt_error *error)
{
    const dt_schedules *schedules = side->schedules;
    const uint32_t *starts = schedules->pattern_start;
    for (uint32_t p = 0; p < schedules->pattern_count; p++)
        ends[clusters[p]] += starts[p + 1] - starts[p];
    for (uint32_t c = 0, start = 0; c < cluster_count; c++) {
        uint32_t size = ends[c];
        ends[c] = start;
        start += size;
    }
    for (uint32_t p = 0; p < schedules->pattern_count; p++)
        for (uint32_t spec = starts[p]; spec < starts[p + 1]; spec++)
            side->specs[ends[clusters[p]]++] = spec;
    for (uint32_t c = 0, start = 0; c < cluster_count; start = ends[c++])
        if (!sort_by_time(schedules->specs, side->specs + start, ends[c] - start, error))
            return false;
    return true;
}

static int64_t departure_at(const dt_component_side *side, uint32_t at, uint32_t end)
{
    return at < end ? side->schedules->specs[side->specs[at]].departure : INT64_MAX;
}

static void cut_cluster(dt_components *components, uint32_t end_a, uint32_t end_b, int32_t epsilon)
{
    dt_component_side *a = &components->a;
    dt_component_side *b = &components->b;
    uint32_t i = a->start[components->count];
    uint32_t j = b->start[components->count];
    while (i < end_a || j < end_b) {
        int64_t next_a = departure_at(a, i, end_a);
        int64_t next_b = departure_at(b, j, end_b);
        int64_t reach = DT_MIN(next_a, next_b) + epsilon;
        i += next_a <= next_b;
        j += next_b <= next_a;
        if (departure_at(a, i, end_a) > reach && departure_at(b, j, end_b) > reach) {
            uint32_t done = components->count++;
            uint32_t size = DT_MAX(i - a->start[done], j - b->start[done]);
            components->largest = DT_MAX(components->largest, size);
            a->start[done + 1] = i;
            b->start[done + 1] = j;
        }
    }
}

static bool allocate_side(dt_component_side *side, const dt_schedules *schedules, size_t most,
                          dt_error *error)
{
    side->schedules = schedules;
    side->specs = DT_NEW(uint32_t, schedules->spec_count, error);
    side->start = DT_NEW(uint32_t, most + 1, error);
    return side->specs && side->start;
}

static bool allocate_sides(dt_sides sides, dt_components *components, dt_error *error)
{
    if (sides.a == sides.b) {
        bool ok = allocate_side(&components->a, sides.a, sides.a->spec_count, error);
        components->b = components->a;
        return ok;
    }
    size_t most = (size_t)sides.a->spec_count + sides.b->spec_count;
    return allocate_side(&components->a, sides.a, most, error) &&
           allocate_side(&components->b, sides.b, most, error);
}

bool dt_find_components(dt_sides sides, int32_t epsilon, dt_components *components, dt_error *error)
{
    *components = (dt_components){0};
    bool is_across = sides.a != sides.b;
    uint32_t b_offset = is_across ? sides.a->pattern_count : 0;
    uint32_t count = b_offset + sides.b->pattern_count;
    uint32_t *clusters = DT_NEW(uint32_t, (size_t)count * 3, error);
    if (!clusters)
        return false;
    uint32_t *ends_a = clusters + count;
    uint32_t *ends_b = is_across ? ends_a + count : ends_a;
    find_clusters(sides, b_offset, count, clusters);
    bool ok =
        allocate_sides(sides, components, error) &&
        arrange_side(&components->a, clusters, count, ends_a, error) &&
        (!is_across || arrange_side(&components->b, clusters + b_offset, count, ends_b, error));
    for (uint32_t c = 0; ok && c < count; c++)
        cut_cluster(components, ends_a[c], ends_b[c], epsilon);
    free(clusters);
    return ok;
}

void dt_components_free(dt_components *components)
{
    if (components->b.schedules != components->a.schedules) {
        free(components->b.specs);
        free(components->b.start);
    }
    free(components->a.specs);
    free(components->a.start);
    *components = (dt_components){0};
}
