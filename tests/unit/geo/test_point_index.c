#include "geo/point_index.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum {
    COUNT = 400
};

static void measures_known_distances(void **state)
{
    (void)state;
    double degree = DT_EARTH_RADIUS * M_PI / 180;
    assert_true(fabs(dt_distance((dt_point){10, 5}, (dt_point){11, 5}) - degree) < 1e-6);
    assert_true(fabs(dt_distance((dt_point){0, 179.5}, (dt_point){0, -179.5}) - degree) < 1e-6);
    assert_true(fabs(dt_distance((dt_point){89.5, 0}, (dt_point){89.5, 180}) - degree) < 1e-6);
    assert_true(fabs(dt_distance((dt_point){0, 0}, (dt_point){0, 180}) - 180 * degree) < 1e-6);
    assert_false(dt_is_within(DT_NO_POINT, DT_NO_POINT, 1e9));
}

static void check_around(dt_point corner, dt_point extent, double radius)
{
    unsigned short seed[3] = {1, 2, 3};
    dt_point points[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        points[i] = (dt_point){corner.lat + erand48(seed) * extent.lat,
                               remainder(corner.lon + erand48(seed) * extent.lon, 360)};
    points[7] = points[3];
    points[9] = DT_NO_POINT;
    dt_error error;
    dt_point_index index;
    dt_indexes found = {0};
    assert_true(dt_point_index_init(&index, points, COUNT, radius, &error));
    size_t pairs = 0;
    for (uint32_t i = 0; i < COUNT; i++) {
        assert_true(dt_point_index_near(&index, points[i], &found, &error));
        size_t next = 0;
        for (uint32_t j = 0; j < COUNT; j++)
            if (i != 9 && j != 9 && dt_distance(points[i], points[j]) <= radius)
                assert_true(next < found.count && found.items[next++] == j);
        assert_int_equal(next, found.count);
        pairs += next;
    }
    assert_true(pairs > COUNT);
    free(found.items);
    dt_point_index_free(&index);
}

static void finds_what_a_full_search_finds(void **state)
{
    (void)state;
    check_around((dt_point){44.6, -63.6}, (dt_point){0.01, 0.01}, 100);
    check_around((dt_point){44.6, -63.6}, (dt_point){0.01, 0.01}, 0);
    check_around((dt_point){-16.8, 179.995}, (dt_point){0.01, 0.01}, 100);
    check_around((dt_point){89.995, -180}, (dt_point){0.005, 360}, 100);
    check_around((dt_point){-90, -180}, (dt_point){0.005, 360}, 100);
    check_around((dt_point){-90, -180}, (dt_point){180, 360}, 3e6);
    check_around((dt_point){-90, -180}, (dt_point){180, 360}, 1e9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(measures_known_distances),
        cmocka_unit_test(finds_what_a_full_search_finds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
