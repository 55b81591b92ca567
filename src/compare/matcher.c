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

/* The order of the lists; 0 for the same specification or, across feeds, for one just like it. */
static int order_across(const dt_chain *chain, uint32_t i, uint32_t j)
{
    dt_sides sides = chain->matcher->sides;
    const dt_spec *a = dt_chain_a(chain, i);
    const dt_spec *b = dt_chain_b(chain, j);
    if (a->departure != b->departure)
        return DT_ORDER(a->departure, b->departure);
    if (a->arrival != b->arrival)
        return DT_ORDER(a->arrival, b->arrival);
    if (sides.a == sides.b)
        return DT_ORDER(chain->a.specs[i], chain->b.specs[j]);
    return dt_specs_are_equivalent(sides, 0, a, b) ? 0 : -1;
}

static uint32_t find_twins(const dt_chain *chain, bool pairs_them)
{
    uint32_t twins = 0;
    for (uint32_t i = 0, j = 0; i < chain->a.count && j < chain->b.count;) {
        int order = order_across(chain, i, j);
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
    const dt_matcher *matcher = chain->matcher;
    if (chain->a.count == 1 && chain->b.count == 1) {
        if (dt_specs_are_equivalent(matcher->sides, matcher->epsilon, dt_chain_a(chain, 0),
                                    dt_chain_b(chain, 0)))
            dt_chain_pair(chain, 0, 0);
        return true;
    }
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

bool dt_match_lists(dt_matcher *matcher, dt_spec_list a, dt_spec_list b, uint32_t *partners,
                    dt_match_count *count, dt_error *error)
{
    for (uint32_t i = 0; partners && i < a.count; i++)
        partners[i] = DT_NONE;
    const dt_chain whole = {matcher, a, b, partners, 0, count};
    for (uint32_t i = 0, j = 0; i < a.count && j < b.count;) {
        int64_t later = lag(&whole, i, j);
        if (later > matcher->epsilon) {
            i++;
        } else if (later < -matcher->epsilon) {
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
