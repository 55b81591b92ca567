#include "compare/matcher.h"

#include "base/limits.h"
#include "base/number_text.h"
#include "compare/chain.h"

static const char *tighter_options(const dt_matcher *matcher)
{
    return dt_has_links(matcher->sides) ? "a smaller --epsilon or tolerance"
                                        : "a smaller --epsilon";
}

bool dt_chain_examine(const dt_chain *chain, uint64_t pairs, dt_error *error)
{
    chain->matcher->examined += pairs;
    if (chain->matcher->examined <= DT_MAX_MATCHING_PAIRS)
        return true;
    return dt_fail(error, DT_ERROR_LIMIT,
                   "matching a chain of %s trips from %s on, each within epsilon of the next, "
                   "passes the limit of %s pairs of trips examined; use %s, or "
                   "fewer trips with --route, --end-date or --frequencies ignore",
                   dt_count_text((int64_t)chain->a.count + chain->b.count).text,
                   dt_time_text(dt_chain_a(chain, 0)->departure).text,
                   dt_count_text(DT_MAX_MATCHING_PAIRS).text, tighter_options(chain->matcher));
}

bool dt_matcher_end_component(dt_matcher *matcher, dt_work_done *total, dt_error *error)
{
    const int64_t limit = DT_MAX_MATCHING_PAIRS;
    uint64_t examined = matcher->examined;
    matcher->examined = 0;
    if (examined == 0 || atomic_fetch_add(total, examined) + examined <= (uint64_t)limit)
        return true;
    return dt_fail(error, DT_ERROR_LIMIT,
                   "matching all DayTypes passes the limit of %s pairs of trips examined; use %s, "
                   "or fewer trips with --route or --end-date",
                   dt_count_text(limit).text, tighter_options(matcher));
}

static uint32_t find_twins(const dt_chain *chain, bool pairs_them)
{
    const dt_sides sides = chain->matcher->sides;
    uint32_t twins = 0;
    for (uint32_t i = 0, j = 0; i < chain->a.count && j < chain->b.count;) {
        int order = dt_order_across(sides, chain->a.specs[i], chain->b.specs[j]);
        if (order == 0 && pairs_them)
            dt_chain_pair(chain, i, j);
        twins += order == 0;
        i += order <= 0;
        j += order >= 0;
    }
    return twins;
}

static bool match_chain(const dt_chain *chain, dt_error *error)
{
    if (!dt_chain_examine(chain, DT_MAX(chain->a.count, chain->b.count), error))
        return false;
    /* Equal trips are best paired only when that uses up a side: {8:00, 8:01} and {8:01, 8:02}
     * have two matches at one minute. */
    if (find_twins(chain, false) == DT_MIN(chain->a.count, chain->b.count)) {
        find_twins(chain, true);
        return true;
    }
    return dt_chain_is_ordered(chain) ? dt_match_ordered_chain(chain, error)
                                      : dt_match_any_chain(chain, error);
}

/* How much later trip j of `b` leaves than trip i of `a`. */
static int64_t lag(const dt_chain *whole, uint32_t i, uint32_t j)
{
    return (int64_t)dt_chain_b(whole, j)->departure - dt_chain_a(whole, i)->departure;
}

/* The chain that starts with trips i and j: it ends where no later trip leaves within epsilon of
 * an earlier one on the other side. */
static dt_chain chain_from(const dt_chain *whole, uint32_t i, uint32_t j)
{
    int32_t epsilon = whole->matcher->epsilon;
    uint32_t last_a = i;
    uint32_t last_b = j;
    for (;;) {
        if (last_a + 1 < whole->a.count && lag(whole, last_a + 1, last_b) >= -epsilon)
            last_a++;
        else if (last_b + 1 < whole->b.count && lag(whole, last_a, last_b + 1) <= epsilon)
            last_b++;
        else
            break;
    }
    return (dt_chain){.matcher = whole->matcher,
                      .a = {whole->a.specs + i, last_a + 1 - i},
                      .b = {whole->b.specs + j, last_b + 1 - j},
                      .partners = whole->partners ? whole->partners + i : NULL,
                      .b_offset = j,
                      .count = whole->count};
}

static inline int64_t departure_after(const dt_spec *specs, dt_spec_list list, uint32_t at)
{
    return at + 1 < list.count ? specs[list.specs[at + 1]].departure : INT64_MAX;
}

bool dt_match_lists(dt_matcher *matcher, dt_spec_list a, dt_spec_list b, uint32_t *partners,
                    dt_match_count *count, dt_error *error)
{
    for (uint32_t i = 0; partners && i < a.count; i++)
        partners[i] = DT_NONE;
    const dt_chain whole = {matcher, a, b, partners, 0, count};
    const dt_sides sides = matcher->sides;
    const dt_spec *specs_a = sides.a->specs;
    const dt_spec *specs_b = sides.b->specs;
    const int64_t epsilon = matcher->epsilon;
    for (uint32_t i = 0, j = 0; i < a.count && j < b.count;) {
        const dt_spec *one = &specs_a[a.specs[i]];
        const dt_spec *other = &specs_b[b.specs[j]];
        if (other->departure > one->departure + epsilon) {
            i++;
        } else if (one->departure > other->departure + epsilon) {
            j++;
        } else if (departure_after(specs_a, a, i) > other->departure + epsilon &&
                   departure_after(specs_b, b, j) > one->departure + epsilon) {
            /* Most chains are one trip on each side. */
            if (dt_specs_are_equivalent(sides, matcher->epsilon, one, other))
                dt_chain_pair(&whole, i, j);
            i++;
            j++;
        } else {
            dt_chain chain = chain_from(&whole, i, j);
            if (!match_chain(&chain, error))
                return false;
            i += chain.a.count;
            j += chain.b.count;
        }
    }
    return true;
}

void dt_matcher_free(dt_matcher *matcher)
{
    free(matcher->scratch.items);
    matcher->scratch = (dt_bytes){0};
}
