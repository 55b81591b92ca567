#include "geo/track.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define PATH(points) ((dt_path){points, DT_COUNT(points)})

static void keeps_corners_and_drops_the_rest(void **state)
{
    (void)state;
    const dt_point loop[] = {{0, 179.99},     {0, 180},       {0, -179.99}, {0.005, -179.99},
                             {0.01, -179.99}, {0.01, 179.99}, {0, 179.99}};
    dt_error error;
    dt_points out = {0};
    assert_true(dt_path_simplify(PATH(loop), 1, &out, &error));
    const dt_point corners[] = {loop[0], loop[2], loop[4], loop[5], loop[6]};
    assert_int_equal(out.count, DT_COUNT(corners));
    assert_memory_equal(out.items, corners, sizeof corners);
    assert_true(dt_path_simplify((dt_path){loop, 1}, 1, &out, &error));
    assert_true(dt_path_simplify((dt_path){loop, 0}, 1, &out, &error));
    assert_int_equal(out.count, DT_COUNT(corners) + 1);
    free(out.items);
}

static void stays_within_the_tolerance(void **state)
{
    (void)state;
    unsigned short seed[3] = {4, 5, 6};
    dt_point walk[500] = {{50, 8}};
    for (size_t i = 1; i < DT_COUNT(walk); i++)
        walk[i] = (dt_point){walk[i - 1].lat + (erand48(seed) - 0.4) * 3e-4,
                             walk[i - 1].lon + (erand48(seed) - 0.4) * 3e-4};
    dt_error error;
    dt_points out = {0};
    dt_track track;
    assert_true(dt_path_simplify(PATH(walk), 30, &out, &error));
    assert_in_range(out.count, 3, 100);
    assert_true(dt_track_init(&track, (dt_path){out.items, out.count}, &error));
    size_t arc = 0;
    for (size_t i = 0; i < DT_COUNT(walk); i++)
        assert_true(dt_metres_to_track(&track, dt_vector_of(walk[i]), &arc) <= 30);
    dt_track_free(&track);
    free(out.items);
}

static void gives_the_gap_of_parallel_lines(void **state)
{
    (void)state;
    const dt_point south[] = {{0, 179.99}, {0, -179.99}};
    const dt_point north[] = {{0.001, -179.99}, {0.001, 180}, {0.001, 179.99}};
    dt_error error;
    double metres;
    assert_true(dt_path_sspd(PATH(south), PATH(north), &metres, &error));
    assert_true(fabs(metres - 0.001 * DT_RADIANS_PER_DEGREE * DT_EARTH_RADIUS) < 1e-3);
    assert_true(dt_path_sspd((dt_path){south, 1}, (dt_path){south + 1, 1}, &metres, &error));
    assert_true(fabs(metres - dt_path_metres(PATH(south))) < 1e-3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keeps_corners_and_drops_the_rest),
        cmocka_unit_test(stays_within_the_tolerance),
        cmocka_unit_test(gives_the_gap_of_parallel_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
