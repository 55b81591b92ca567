#include "analysis/consolidate.h"

#include "analysis/cover.h"
#include "analysis/node_sets.h"

enum {
    MOST_SWAP_ROUNDS = 16
};

typedef struct {
    const dt_feed *feed;
    const dt_match_matrix *exact;
    const dt_match_matrix *tolerant;
    dt_bit_matrix near; /* which DayTypes are within the distance of each other */
    uint64_t *bases;
    uint64_t *orphans;     /* scratch: the DayTypes that no other base is near */
    int64_t *least_burden; /* scratch: of each DayType, on the other bases */
} plan;

static dt_overlap overlap_of(const plan *self, uint32_t base, uint32_t daytype)
{
    const uint32_t *sizes = self->feed->schedules.sizes;
    dt_match_count count = dt_match_at(self->tolerant, base, daytype);
    return (dt_overlap){sizes[base], sizes[daytype],
                        dt_match_at(self->exact, base, daytype).matches, count.matches,
                        count.shift};
}

static void find_near(plan *self, double max_distance)
{
    for (uint32_t a = 0; a < self->near.rows; a++) {
        for (uint32_t b = 0; b <= a; b++) {
            if (dt_overlap_distance(overlap_of(self, a, b)) <= max_distance) {
                dt_bits_add(dt_bit_row(&self->near, a), b);
                dt_bits_add(dt_bit_row(&self->near, b), a);
            }
        }
    }
}

/* The trips removed, added or shifted, over all dates of the DayType. */
static int64_t burden_of(const plan *self, uint32_t base, uint32_t daytype)
{
    dt_overlap overlap = overlap_of(self, base, daytype);
    int64_t trips = (int64_t)overlap.size_a + overlap.size_b - overlap.matches - overlap.exact;
    return trips * self->feed->daytypes[daytype].date_count;
}

static void weigh_present_bases(plan *self)
{
    memset(self->orphans, 0, self->near.stride * sizeof *self->orphans);
    for (uint32_t daytype = 0; daytype < self->near.rows; daytype++) {
        int64_t least = INT64_MAX;
        DT_FOR_BOTH (base, &self->near, dt_bit_row(&self->near, daytype), self->bases) {
            int64_t burden = burden_of(self, base, daytype);
            least = DT_MIN(least, burden);
        }
        if (least == INT64_MAX)
            dt_bits_add(self->orphans, daytype);
        self->least_burden[daytype] = least;
    }
}

/* What one more base, near to all orphans, adds to the burden of the others. */
static int64_t added_burden(const plan *self, uint32_t base)
{
    int64_t added = 0;
    DT_FOR_EACH (daytype, &self->near, dt_bit_row(&self->near, base)) {
        int64_t burden = burden_of(self, base, daytype);
        if (dt_bits_has(self->orphans, daytype))
            added += burden;
        else
            added += DT_MIN(burden - self->least_burden[daytype], 0);
    }
    return added;
}

/* Puts in a base's place the DayType that leaves the least burden, the earliest on a tie. Returns
 * DT_NONE if the other bases can do without one. */
static uint32_t replace_base(plan *self, uint32_t base)
{
    dt_remove_node(self->bases, base);
    weigh_present_bases(self);
    uint32_t orphan = dt_next_in_both(&self->near, self->orphans, self->orphans, 0);
    if (orphan == DT_NONE)
        return DT_NONE;
    int64_t least = INT64_MAX;
    DT_FOR_EACH (rival, &self->near, dt_bit_row(&self->near, orphan)) {
        if (!dt_both_lie_in(&self->near, self->orphans, self->orphans,
                            dt_bit_row(&self->near, rival)))
            continue;
        int64_t added = added_burden(self, rival);
        if (added < least) {
            least = added;
            base = rival;
        }
    }
    dt_bits_add(self->bases, base);
    return base;
}

/* Many sets of bases are equally few. Swapping finds one in which the usual timetables are the
 * bases and the rare ones deviate. */
static bool lighten_bases(plan *self, const dt_options *options, dt_error *error)
{
    bool changed = true;
    for (unsigned round = 0; changed && round < MOST_SWAP_ROUNDS; round++) {
        changed = false;
        DT_FOR_EACH (base, &self->near, self->bases) {
            if (!dt_report_progress(options, "Choosing bases", 0, 0, error))
                return false;
            changed |= replace_base(self, base) != base;
        }
    }
    return true;
}

static bool is_better_base(const plan *self, uint32_t daytype, uint32_t base, uint32_t rival)
{
    double distance = dt_overlap_distance(overlap_of(self, base, daytype));
    double rival_distance = dt_overlap_distance(overlap_of(self, rival, daytype));
    if (distance != rival_distance)
        return distance < rival_distance;
    return burden_of(self, base, daytype) < burden_of(self, rival, daytype);
}

static uint32_t base_of(const plan *self, uint32_t daytype)
{
    if (dt_bits_has(self->bases, daytype))
        return daytype;
    uint32_t best = DT_NONE;
    DT_FOR_BOTH (base, &self->near, dt_bit_row(&self->near, daytype), self->bases)
        if (best == DT_NONE || is_better_base(self, daytype, base, best))
            best = base;
    return best;
}

static bool choose_bases(plan *self, const dt_options *options, dt_consolidation *out,
                         dt_error *error)
{
    dt_cover cover;
    find_near(self, out->max_distance);
    if (!dt_find_cover(&self->near, options, self->bases, &cover, error) ||
        !lighten_bases(self, options, error))
        return false;
    out->least_possible = cover.least_possible;
    for (uint32_t daytype = 0; daytype < out->daytype_count; daytype++) {
        uint32_t base = base_of(self, daytype);
        out->daytypes[daytype] =
            (dt_consolidated){.base = base, .overlap = overlap_of(self, base, daytype)};
        out->base_count += base == daytype;
    }
    return true;
}

dt_consolidation *dt_choose_bases(const dt_feed *feed, const dt_match_matrix *exact,
                                  const dt_match_matrix *tolerant, double epsilon_minutes,
                                  const dt_options *options, dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    dt_consolidation *out = dt_allocate(1, sizeof *out + count * sizeof *out->daytypes, error);
    plan self = {.feed = feed,
                 .exact = exact,
                 .tolerant = tolerant,
                 .bases = DT_NEW(uint64_t, dt_bits_words(count), error),
                 .orphans = DT_NEW(uint64_t, dt_bits_words(count), error),
                 .least_burden = DT_NEW(int64_t, count, error)};
    bool ok = out && self.bases && self.orphans && self.least_burden &&
              dt_bit_matrix_init(&self.near, count, count, error);
    if (ok) {
        *out = (dt_consolidation){epsilon_minutes, options->max_distance, count, 0, 0};
        ok = choose_bases(&self, options, out, error);
    }
    dt_bit_matrix_free(&self.near);
    free(self.bases);
    free(self.orphans);
    free(self.least_burden);
    if (ok)
        return out;
    free(out);
    return NULL;
}
