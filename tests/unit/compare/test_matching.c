/* Holds the matching against an exhaustive search, on small random schedules. */
#include "compare/given_schedules.h"
#include "compare/matching.h"
#include "compare/seeded.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum {
    MOST_TRIPS = 9, /* in one schedule */
    SCHEDULES = 5,
    PATTERNS = 3,
    TIMINGS = 4,
    ROUNDS = 600
};

static dt_schedules schedules_of(const dt_trip *trips, size_t count, size_t schedule_count)
{
    dt_schedules schedules;
    dt_error error;
    assert_true(dt_schedules_of_trips(trips, count, schedule_count, &schedules, &error));
    return schedules;
}

/* Times are crowded, so that trips tie, overtake and form chains. */
static dt_schedules random_schedules(uint64_t *seed)
{
    dt_trip trips[SCHEDULES * MOST_TRIPS];
    size_t count = 0;
    uint32_t patterns = 1 + below(seed, PATTERNS);
    uint32_t span = 4 + below(seed, 20);
    uint32_t durations = 1 + below(seed, 2) * below(seed, 6);
    for (uint32_t schedule = 0; schedule < SCHEDULES; schedule++) {
        int32_t least_duration = (int32_t)below(seed, 3);
        for (uint32_t left = below(seed, MOST_TRIPS + 1); left > 0; left--) {
            uint32_t pattern = below(seed, patterns);
            int32_t departure = (int32_t)below(seed, span);
            int32_t arrival = departure + least_duration + (int32_t)below(seed, durations);
            trips[count++] = (dt_trip){schedule, pattern, departure, arrival};
        }
    }
    return schedules_of(trips, count, SCHEDULES);
}

static void add_random_timings(dt_schedules *schedules, uint64_t *seed)
{
    dt_error error;
    uint32_t timings[TIMINGS];
    for (size_t i = 0; i < TIMINGS; i++) {
        int32_t times[2] = {(int32_t)below(seed, 3), (int32_t)below(seed, 5)};
        if (below(seed, 6) == 0)
            times[1] = DT_NO_TIME;
        dt_str text = {(const char *)times, below(seed, 8) == 0 ? sizeof *times : sizeof times};
        assert_true(dt_intern_add(&schedules->timings, text, &timings[i], &error));
    }
    uint32_t used = 1 + below(seed, 2) * (TIMINGS - 1);
    for (uint32_t spec = 0; spec < schedules->spec_count; spec++)
        schedules->specs[spec].timing = timings[below(seed, used)];
}

typedef struct {
    dt_sides sides;
    int32_t epsilon;
    bool linked[PATTERNS][PATTERNS];
    uint32_t start[PATTERNS + 1];
    uint32_t targets[PATTERNS * PATTERNS];
    dt_pattern_links links;
} trial;

static void choose_links(trial *self, uint64_t *seed, bool is_identity)
{
    for (uint32_t p = 0; p < PATTERNS; p++)
        for (uint32_t q = 0; q < PATTERNS; q++)
            self->linked[p][q] = is_identity ? p == q : below(seed, 2);
    for (uint32_t p = 0; self->sides.a == self->sides.b && p < PATTERNS; p++)
        for (uint32_t q = 0; q <= p; q++)
            self->linked[p][q] = p == q || self->linked[q][p];
    uint32_t count = 0;
    for (uint32_t p = 0; p < PATTERNS; self->start[++p] = count)
        for (uint32_t q = 0; q < self->sides.b->pattern_count; q++)
            if (self->linked[p][q])
                self->targets[count++] = q;
    self->links = (dt_pattern_links){self->start, self->targets};
    self->sides.links = is_identity ? NULL : &self->links;
}

static bool times_between_agree(const trial *self, const dt_spec *a, const dt_spec *b)
{
    uint32_t count_a = 0;
    uint32_t count_b = 0;
    const uint32_t *times_a = dt_intern_words(&self->sides.a->timings, a->timing, &count_a);
    const uint32_t *times_b = dt_intern_words(&self->sides.b->timings, b->timing, &count_b);
    for (uint32_t i = 0; count_a == count_b && i < count_a; i++) {
        int32_t x = (int32_t)times_a[i];
        int32_t y = (int32_t)times_b[i];
        if (x == DT_NO_TIME || y == DT_NO_TIME
                ? x != y
                : abs(a->departure + x - b->departure - y) > self->epsilon)
            return false;
    }
    return true;
}

/* -1 when the two cannot match. */
static int shift_of(const trial *self, uint32_t spec_a, uint32_t spec_b)
{
    const dt_spec *a = &self->sides.a->specs[spec_a];
    const dt_spec *b = &self->sides.b->specs[spec_b];
    int departure = abs(a->departure - b->departure);
    int arrival = abs(a->arrival - b->arrival);
    bool can_match = self->linked[a->pattern][b->pattern] && departure <= self->epsilon &&
                     arrival <= self->epsilon &&
                     (a->timing == DT_NONE || times_between_agree(self, a, b));
    return can_match ? departure + arrival : -1;
}

static size_t list_running(const dt_schedules *schedules, uint32_t daytype, uint32_t *specs)
{
    size_t count = 0;
    for (uint32_t spec = 0; spec < schedules->spec_count; spec++)
        if (dt_spec_runs_on(schedules, spec, daytype))
            specs[count++] = spec;
    return count;
}

/* Finds the least shift for every set of trips of B that can be matched. */
static dt_match_count exhaustive_best(const trial *self, dt_daytype_pair pair)
{
    uint32_t a[MOST_TRIPS];
    uint32_t b[MOST_TRIPS];
    size_t count_a = list_running(self->sides.a, pair.a, a);
    size_t count_b = list_running(self->sides.b, pair.b, b);
    uint32_t least[1 << MOST_TRIPS];
    memset(least, 0xff, sizeof least);
    least[0] = 0;
    dt_match_count best = {0};
    for (size_t i = 0; i < count_a; i++) {
        for (uint32_t set = 1U << count_b; set-- > 0;) {
            for (size_t j = 0; least[set] != UINT32_MAX && j < count_b; j++) {
                uint32_t more = set | 1U << j;
                int shift = more == set ? -1 : shift_of(self, a[i], b[j]);
                if (shift >= 0)
                    least[more] = DT_MIN(least[more], least[set] + (uint32_t)shift);
            }
        }
    }
    for (uint32_t set = 0; set < 1U << count_b; set++) {
        uint32_t matches = (uint32_t)__builtin_popcount(set);
        if (least[set] != UINT32_MAX &&
            (matches > best.matches || (matches == best.matches && least[set] < best.shift)))
            best = (dt_match_count){matches, least[set]};
    }
    return best;
}

static dt_match_count count_partners(const trial *self, dt_daytype_pair pair)
{
    uint32_t partners[SCHEDULES * MOST_TRIPS];
    bool is_taken[SCHEDULES * MOST_TRIPS] = {0};
    dt_error error;
    assert_true(dt_match_partners(self->sides, self->epsilon, pair, partners, &error));
    dt_match_count count = {0};
    for (uint32_t spec = 0; spec < self->sides.a->spec_count; spec++) {
        uint32_t partner = partners[spec];
        if (partner == DT_NONE)
            continue;
        assert_true(dt_spec_runs_on(self->sides.a, spec, pair.a));
        assert_true(dt_spec_runs_on(self->sides.b, partner, pair.b));
        assert_true(!is_taken[partner] && shift_of(self, spec, partner) >= 0);
        is_taken[partner] = true;
        count.matches++;
        count.shift += (uint64_t)shift_of(self, spec, partner);
    }
    return count;
}

static void assert_counts_equal(dt_match_count got, dt_match_count wanted)
{
    assert_int_equal(got.matches, wanted.matches);
    assert_int_equal(got.shift, wanted.shift);
}

static void check_trial(const trial *self)
{
    dt_options options = *dt_options_or_defaults(NULL);
    options.threads = 1;
    dt_error error;
    dt_match_matrix matrix;
    assert_true(dt_match_all(self->sides, self->epsilon, &options, &matrix, &error));
    for (uint32_t cell = 0; cell < SCHEDULES * SCHEDULES; cell++) {
        dt_daytype_pair pair = {cell / SCHEDULES, cell % SCHEDULES};
        dt_match_count wanted = exhaustive_best(self, pair);
        dt_match_count chosen;
        assert_true(
            dt_match_chosen(self->sides, self->epsilon, &pair, 1, &options, &chosen, &error));
        assert_counts_equal(dt_match_at(&matrix, pair.a, pair.b), wanted);
        assert_counts_equal(chosen, wanted);
        assert_counts_equal(count_partners(self, pair), wanted);
    }
    dt_match_matrix_free(&matrix);
}

typedef struct {
    bool is_across;
    bool has_links;
    bool has_timings;
} trial_kind;

static void run_trials(trial_kind kind)
{
    uint64_t seed = 1;
    for (int round = 0; round < ROUNDS; round++) {
        dt_schedules a = random_schedules(&seed);
        dt_schedules b = random_schedules(&seed);
        if (kind.has_timings) {
            add_random_timings(&a, &seed);
            add_random_timings(&b, &seed);
        }
        trial self = {.sides = {&a, kind.is_across ? &b : &a, NULL},
                      .epsilon = (int32_t)below(&seed, 7)};
        choose_links(&self, &seed, !kind.has_links);
        check_trial(&self);
        dt_schedules_free(&a);
        dt_schedules_free(&b);
    }
}

static void is_best_within_a_feed(void **state)
{
    (void)state;
    run_trials((trial_kind){0});
    run_trials((trial_kind){.has_timings = true});
}

static void is_best_with_links_that_are_not_transitive(void **state)
{
    (void)state;
    run_trials((trial_kind){.has_links = true});
    run_trials((trial_kind){.has_links = true, .has_timings = true});
}

static void is_best_across_feeds(void **state)
{
    (void)state;
    run_trials((trial_kind){.is_across = true, .has_links = true});
    run_trials((trial_kind){.is_across = true, .has_links = true, .has_timings = true});
}

/* Enough pairs, matches and shift to fill the narrow cells of the sums many times over. */
static void all_pairs_at_once_equal_each_pair_alone(void **state)
{
    (void)state;
    enum {
        DAYS = 24,
        COUNT = 40000
    };
    uint64_t seed = 1;
    dt_trip *trips = test_calloc(COUNT, sizeof *trips);
    for (uint32_t i = 0; i < COUNT; i++) {
        int32_t time = (int32_t)below(&seed, 6) * (i % 4000 == 0 ? 400000 : 300);
        trips[i] = (dt_trip){below(&seed, DAYS), i % 4000, time, time};
    }
    dt_schedules schedules = schedules_of(trips, COUNT, DAYS);
    dt_sides sides = dt_within(&schedules, NULL);
    dt_daytype_pair pairs[DAYS * DAYS];
    for (uint32_t i = 0; i < DAYS * DAYS; i++)
        pairs[i] = (dt_daytype_pair){i / DAYS, i % DAYS};
    dt_match_count counts[DAYS * DAYS];
    dt_match_matrix matrix;
    dt_error error;
    const dt_options *options = dt_options_or_defaults(NULL);
    assert_true(dt_match_all(sides, 2000000, options, &matrix, &error));
    assert_true(dt_match_chosen(sides, 2000000, pairs, DT_COUNT(pairs), options, counts, &error));
    for (size_t i = 0; i < DT_COUNT(pairs); i++)
        assert_counts_equal(dt_match_at(&matrix, pairs[i].a, pairs[i].b), counts[i]);
    dt_match_matrix_free(&matrix);
    dt_schedules_free(&schedules);
    test_free(trips);
}

static dt_match_count match_two(const dt_trip *trips, size_t count, int32_t epsilon)
{
    dt_schedules schedules = schedules_of(trips, count, 2);
    dt_match_matrix matrix;
    dt_error error;
    assert_true(dt_match_all(dt_within(&schedules, NULL), epsilon, dt_options_or_defaults(NULL),
                             &matrix, &error));
    dt_match_count result = dt_match_at(&matrix, 0, 1);
    dt_match_matrix_free(&matrix);
    dt_schedules_free(&schedules);
    return result;
}

static void gives_up_an_exact_match_for_two_near_ones(void **state)
{
    (void)state;
    const dt_trip trips[] = {{0, 7, 0, 600}, {0, 7, 60, 660}, {1, 7, 60, 660}, {1, 7, 120, 720}};
    assert_counts_equal(match_two(trips, 4, 59), (dt_match_count){1, 0});
    assert_counts_equal(match_two(trips, 4, 60), (dt_match_count){2, 240});
}

static void copes_with_the_ends_of_time(void **state)
{
    (void)state;
    const dt_trip trips[] = {{0, 0, INT32_MIN, INT32_MAX},
                             {1, 0, INT32_MIN + 1, INT32_MAX},
                             {1, 0, INT32_MIN + 2, INT32_MIN},
                             {0, 0, INT32_MAX, INT32_MIN},
                             {1, 0, INT32_MAX, INT32_MAX}};
    assert_counts_equal(match_two(trips, 5, 6000000), (dt_match_count){1, 1});
}

static void counts_shared_specifications_row_by_row(void **state)
{
    (void)state;
    const dt_trip trips[] = {{0, 1, 5, 9}, {0, 1, 5, 9}, {0, 2, 5, 9}, {2, 2, 5, 9}, {2, 2, 6, 9}};
    dt_schedules schedules = schedules_of(trips, 5, 3);
    uint32_t shared[3];
    dt_count_shared(&schedules, 0, shared);
    assert_memory_equal(shared, ((uint32_t[]){2, 0, 1}), sizeof shared);
    dt_schedules_free(&schedules);
}

static void turns_minutes_into_whole_seconds(void **state)
{
    (void)state;
    for (int32_t tenths = 0; tenths <= 1000000; tenths++)
        assert_int_equal(dt_epsilon_seconds(tenths / 10.0), tenths * 6);
    assert_int_equal(dt_epsilon_seconds(0.01), 0);
    assert_int_equal(dt_epsilon_seconds(0.99), 59);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(is_best_within_a_feed),
        cmocka_unit_test(is_best_with_links_that_are_not_transitive),
        cmocka_unit_test(is_best_across_feeds),
        cmocka_unit_test(all_pairs_at_once_equal_each_pair_alone),
        cmocka_unit_test(gives_up_an_exact_match_for_two_near_ones),
        cmocka_unit_test(copes_with_the_ends_of_time),
        cmocka_unit_test(counts_shared_specifications_row_by_row),
        cmocka_unit_test(turns_minutes_into_whole_seconds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
