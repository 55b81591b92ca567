/* DayTypes that differ only by small shifts. Such DayTypes run each pattern equally often, so only
 * those that agree in a hash of these counts are matched. */
#include "analysis/audit/checks.h"

#include "analysis/ranking.h"
#include "base/hash.h"
#include "base/number_text.h"
#include "compare/matching.h"

/* Each DayType is held against the commonest of its family, as many as these bounds allow. */
#define MOST_SPECS_VISITED UINT64_C(1000000000)
enum {
    MOST_PAIRS = 1000000,
    LEAST_BASES = 2
};

typedef DT_ARRAY(dt_daytype_pair) pair_list;

/* A sum over the trips, so that it can be made group by group. */
static void hash_pattern_counts(const dt_schedules *schedules, uint64_t *of_group,
                                uint64_t *of_daytype)
{
    for (uint32_t spec = 0; spec < schedules->spec_count; spec++)
        of_group[schedules->spec_group[spec]] +=
            XXH3_64bits(&schedules->specs[spec].pattern, sizeof(uint32_t));
    const dt_bit_matrix *matrix = &schedules->daytype_groups;
    for (size_t daytype = 0; daytype < matrix->rows; daytype++)
        for (size_t word = 0; word < matrix->stride; word++)
            for (uint64_t bits = dt_bit_row(matrix, daytype)[word]; bits;)
                of_daytype[daytype] += of_group[word * 64 + dt_bits_pop(&bits)];
}

/* Puts families side by side, each with its commonest DayTypes first, and keys them by the hash. */
static void sort_families(dt_ranked *families, const dt_ranked *by_dates, const uint64_t *hashes,
                          uint32_t count)
{
    for (uint32_t place = 0; place < count; place++)
        families[place] = (dt_ranked){(int64_t)(hashes[by_dates[place].daytype] >> 1), place};
    dt_sort_ranked(families, count);
    for (uint32_t i = 0; i < count; i++)
        families[i].daytype = by_dates[families[i].daytype].daytype;
}

static dt_ranked *find_families(const dt_feed *feed, dt_error *error)
{
    const dt_schedules *schedules = &feed->schedules;
    uint64_t *of_group = DT_NEW(uint64_t, schedules->group_daytypes.rows, error);
    uint64_t *of_daytype = DT_NEW(uint64_t, schedules->daytype_count, error);
    dt_ranked *by_dates = of_group && of_daytype ? dt_rank_by_dates(feed, error) : NULL;
    dt_ranked *families = by_dates ? DT_NEW(dt_ranked, schedules->daytype_count, error) : NULL;
    if (families) {
        hash_pattern_counts(schedules, of_group, of_daytype);
        sort_families(families, by_dates, of_daytype, schedules->daytype_count);
    }
    free(of_group);
    free(of_daytype);
    free(by_dates);
    return families;
}

/* In each pair `a` is the base. The pairs of one `b` stand together, the commonest base first. */
static bool list_pairs(const dt_feed *feed, pair_list *pairs, dt_error *error)
{
    uint32_t count = feed->schedules.daytype_count;
    uint64_t affordable = MOST_SPECS_VISITED / feed->schedules.spec_count;
    uint64_t most_bases = DT_MAX(DT_MIN(affordable, MOST_PAIRS) / count, LEAST_BASES);
    dt_ranked *families = find_families(feed, error);
    bool ok = families != NULL;
    for (uint32_t i = 0, head = 0; ok && i < count; i++) {
        if (families[i].key != families[head].key)
            head = i;
        for (uint32_t base = head; ok && base < i && base - head < most_bases; base++) {
            dt_daytype_pair pair = {families[base].daytype, families[i].daytype};
            ok = DT_PUSH(*pairs, pair, error);
        }
    }
    free(families);
    return ok;
}

/* Keeps each DayType's first base with which all trips match. */
static void keep_retimed(const dt_schedules *schedules, pair_list *pairs,
                         const dt_match_count *counts)
{
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        dt_daytype_pair pair = pairs->items[i];
        bool has_base = kept > 0 && pairs->items[kept - 1].b == pair.b;
        if (!has_base && counts[i].matches == schedules->sizes[pair.a] &&
            counts[i].matches == schedules->sizes[pair.b])
            pairs->items[kept++] = pair;
    }
    pairs->count = kept;
}

/* Adds a finding for each pair, in their order. */
static bool add_dates(const dt_auditor *audit, const pair_list *pairs, const dt_match_count *exact)
{
    const dt_feed *feed = audit->feed;
    uint32_t *pair_of = dt_new_indexes(feed->schedules.daytype_count, audit->error);
    size_t first = audit->findings->count;
    if (!pair_of || !DT_RESERVE(*audit->findings, first + pairs->count, audit->error)) {
        free(pair_of);
        return false;
    }
    for (uint32_t i = 0; i < pairs->count; i++) {
        pair_of[pairs->items[i].b] = i;
        audit->findings->items[audit->findings->count++] = dt_finding_of(DT_FINDING_SMALL_SHIFTS);
    }
    dt_slot slot;
    dt_slot_walk walk = dt_walk_slots(feed, (dt_period){feed->first_date, feed->last_date});
    while (dt_next_slot(&walk, &slot)) {
        uint32_t i = slot.daytype == DT_NONE ? DT_NONE : pair_of[slot.daytype];
        if (i != DT_NONE)
            dt_finding_add(&audit->findings->items[first + i], slot,
                           feed->schedules.sizes[slot.daytype] - exact[i].matches);
    }
    free(pair_of);
    return true;
}

static void describe(const dt_auditor *audit, dt_finding *finding, uint32_t base, double minutes)
{
    finding->other_daytype = base;
    dt_say(&finding->message, "DT%u is ", finding->daytype);
    dt_say_daytype(&finding->message, audit, base);
    dt_say(&finding->message, " with ");
    dt_say_counted(&finding->message, (int64_t)(finding->trips / finding->date_count), "trip");
    dt_say(&finding->message, " shifted by at most %s min. It runs on ",
           dt_plain_text(minutes).text);
    dt_finding_say_dates(finding);
    dt_say(&finding->message, ".");
}

static bool match_pairs(const dt_auditor *audit, pair_list *pairs, double minutes,
                        dt_match_count *counts)
{
    dt_sides sides = dt_within(&audit->feed->schedules, NULL);
    if (!dt_match_chosen(sides, dt_epsilon_seconds(minutes), pairs->items, pairs->count,
                         audit->options, counts, audit->error))
        return false;
    keep_retimed(sides.a, pairs, counts);
    size_t first = audit->findings->count;
    if (!dt_match_chosen(sides, 0, pairs->items, pairs->count, audit->options, counts,
                         audit->error) ||
        !add_dates(audit, pairs, counts))
        return false;
    for (size_t i = 0; i < pairs->count; i++)
        describe(audit, &audit->findings->items[first + i], pairs->items[i].a, minutes);
    return true;
}

bool dt_check_small_shifts(const dt_auditor *audit, double minutes)
{
    pair_list pairs = {0};
    bool ok = list_pairs(audit->feed, &pairs, audit->error);
    if (ok && pairs.count > 0) {
        dt_match_count *counts = DT_NEW(dt_match_count, pairs.count, audit->error);
        ok = counts && match_pairs(audit, &pairs, minutes, counts);
        free(counts);
    }
    free(pairs.items);
    return ok;
}
