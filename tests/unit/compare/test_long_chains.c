/* The work on a long chain of near-equal trips grows little faster than its length. Work is counted
 * in pairs of trips examined, so nothing here depends on the machine. */
#include "base/limits.h"
#include "compare/components.h"
#include "compare/given_schedules.h"
#include "compare/seeded.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum {
    TRIPS = 20000,
    EPSILON = 300
};

typedef struct {
    uint32_t count;
    int32_t first;
    int32_t headway;
    uint32_t jitter; /* in the duration */
    bool has_express;
} service;

static size_t add_service(dt_trip *trips, uint32_t schedule, service runs, uint64_t *seed)
{
    for (uint32_t i = 0; i < runs.count; i++) {
        int32_t departure = runs.first + (int32_t)i * runs.headway;
        int32_t duration = 1800 + (int32_t)below(seed, runs.jitter + 1);
        trips[i] = (dt_trip){schedule, 0, departure, departure + duration};
    }
    trips[runs.count] = (dt_trip){schedule, 0, 5000, 6700};
    return runs.count + runs.has_express;
}

typedef struct {
    bool ok;
    dt_error error;
    dt_match_count count;
    uint64_t examined;
} outcome;

static outcome match_services(service a, service b, int32_t epsilon, uint64_t examined_before)
{
    uint64_t seed = 1;
    outcome out = {0};
    size_t room = (size_t)a.count + b.count + 2;
    dt_trip *trips = test_calloc(room, sizeof *trips);
    uint32_t *lists = test_calloc(3 * room, sizeof *lists);
    size_t count = add_service(trips, 0, a, &seed);
    count += add_service(trips + count, 1, b, &seed);
    dt_schedules schedules;
    dt_components components;
    dt_matcher matcher = {dt_within(&schedules, NULL), epsilon, examined_before, {0}};
    assert_true(dt_schedules_of_trips(trips, count, 2, &schedules, &out.error));
    assert_true(dt_find_components(matcher.sides, epsilon, &components, &out.error));
    assert_int_equal(components.count, 1);
    out.ok = dt_match_lists(&matcher, dt_component_running(&components.a, 0, 0, lists),
                            dt_component_running(&components.b, 0, 1, lists + room),
                            lists + 2 * room, &out.count, &out.error);
    out.examined = matcher.examined;
    dt_matcher_free(&matcher);
    dt_components_free(&components);
    dt_schedules_free(&schedules);
    test_free(trips);
    test_free(lists);
    return out;
}

static void looks_once_at_each_pair_when_no_trip_overtakes(void **state)
{
    (void)state;
    outcome out = match_services((service){TRIPS, 0, 1, 0, false},
                                 (service){TRIPS, 200, 1, 0, false}, EPSILON, 0);
    assert_true(out.ok);
    assert_int_equal(out.count.matches, TRIPS);
    assert_int_equal(out.count.shift, TRIPS * 400);
    assert_in_range(out.examined, 1, TRIPS * (2 * EPSILON + 2));
}

static void needs_no_search_when_one_side_is_part_of_the_other(void **state)
{
    (void)state;
    outcome out = match_services((service){TRIPS, 0, 1, 0, true},
                                 (service){TRIPS / 2, 0, 2, 0, false}, 100000, 0);
    assert_int_equal(out.count.matches, TRIPS / 2);
    assert_int_equal(out.count.shift, 0);
    assert_in_range(out.examined, 1, TRIPS + 1);
}

static void keeps_searches_short_when_trips_overtake(void **state)
{
    (void)state;
    const service pairs[][2] = {
        {{TRIPS, 0, 60, 0, true}, {TRIPS, 30, 60, 0, false}},
        {{TRIPS, 0, 60, 0, true}, {TRIPS, 30, 61, 0, false}},
        {{TRIPS, 0, 60, 120, false}, {TRIPS, 30, 60, 120, false}},
        {{TRIPS, 0, 60, 120, false}, {TRIPS / 2, 30, 120, 120, false}},
    };
    for (size_t i = 0; i < DT_COUNT(pairs); i++) {
        outcome one_way = match_services(pairs[i][0], pairs[i][1], EPSILON, 0);
        outcome other_way = match_services(pairs[i][1], pairs[i][0], EPSILON, 0);
        assert_true(one_way.ok && other_way.ok);
        assert_int_equal(one_way.count.matches, other_way.count.matches);
        assert_in_range(one_way.examined, 1, TRIPS * 250);
        assert_in_range(other_way.examined, 1, TRIPS * 250);
    }
}

static void stops_at_the_limit_in_either_method(void **state)
{
    (void)state;
    for (int overtakes = 0; overtakes < 2; overtakes++) {
        outcome out = match_services((service){TRIPS, 0, 60, 0, overtakes},
                                     (service){TRIPS, 30, 60, 0, false}, EPSILON,
                                     DT_MAX_MATCHING_PAIRS - 3 * TRIPS);
        assert_false(out.ok);
        assert_int_equal(out.error.status, DT_ERROR_LIMIT);
        assert_non_null(strstr(out.error.message, "--epsilon"));
    }
}

static void stops_when_all_components_together_pass_the_limit(void **state)
{
    (void)state;
    dt_matcher matcher = {0};
    dt_work_done total = 0;
    dt_error error;
    for (int component = 1; component <= 11; component++) {
        matcher.examined += DT_MAX_MATCHING_PAIRS / 10;
        assert_int_equal(dt_matcher_end_component(&matcher, &total, &error), component <= 10);
    }
    assert_int_equal(error.status, DT_ERROR_LIMIT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(looks_once_at_each_pair_when_no_trip_overtakes),
        cmocka_unit_test(needs_no_search_when_one_side_is_part_of_the_other),
        cmocka_unit_test(keeps_searches_short_when_trips_overtake),
        cmocka_unit_test(stops_at_the_limit_in_either_method),
        cmocka_unit_test(stops_when_all_components_together_pass_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
