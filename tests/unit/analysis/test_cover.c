#include "analysis/cover.h"
#include "compare/seeded.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void join(const dt_bit_matrix *graph, size_t a, size_t b)
{
    dt_bits_add(dt_bit_row(graph, a), b);
    dt_bits_add(dt_bit_row(graph, b), a);
}

static dt_bit_matrix lone_nodes(size_t count)
{
    dt_bit_matrix graph;
    dt_error error;
    assert_true(dt_bit_matrix_init(&graph, count, count, &error));
    for (size_t node = 0; node < count; node++)
        join(&graph, node, node);
    return graph;
}

static dt_bit_matrix grid(size_t side, bool wraps)
{
    dt_bit_matrix graph = lone_nodes(side * side);
    for (size_t row = 0; row < side; row++) {
        for (size_t column = 0; column < side - !wraps; column++) {
            size_t next = (column + 1) % side;
            join(&graph, row * side + column, row * side + next);
            join(&graph, column * side + row, next * side + row);
        }
    }
    return graph;
}

/* Checks that the chosen nodes are a cover of the stated size, and frees the graph. */
static dt_cover cover_of(dt_bit_matrix graph)
{
    uint64_t *chosen = test_calloc(graph.stride, sizeof *chosen);
    dt_cover cover;
    dt_error error;
    assert_true(dt_find_cover(&graph, dt_options_or_defaults(NULL), chosen, &cover, &error));
    uint32_t size = 0;
    for (size_t node = 0; node < graph.rows; node++) {
        uint64_t served = 0;
        for (size_t w = 0; w < graph.stride; w++)
            served |= dt_bit_row(&graph, node)[w] & chosen[w];
        assert_true(served);
        size += dt_bits_has(chosen, node);
    }
    assert_int_equal(size, cover.size);
    test_free(chosen);
    dt_bit_matrix_free(&graph);
    return cover;
}

static void assert_proven(dt_bit_matrix graph, uint32_t least)
{
    dt_cover cover = cover_of(graph);
    assert_int_equal(cover.size, least);
    assert_int_equal(cover.least_possible, least);
}

static uint32_t least_of_all_subsets(const dt_bit_matrix *graph)
{
    uint64_t all = (UINT64_C(1) << graph->rows) - 1;
    uint32_t least = UINT32_MAX;
    for (uint64_t subset = 0; subset <= all; subset++) {
        uint64_t served = 0;
        for (uint64_t rest = subset; rest;)
            served |= *dt_bit_row(graph, dt_bits_pop(&rest));
        if (served == all)
            least = DT_MIN(least, (uint32_t)__builtin_popcountll(subset));
    }
    return least;
}

static void equals_the_least_of_all_subsets(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < 1500; round++) {
        uint32_t count = 1 + below(&seed, 14);
        dt_bit_matrix graph = lone_nodes(count);
        for (uint32_t edges = below(&seed, 3 * count); edges > 0; edges--) {
            uint32_t node = below(&seed, count);
            join(&graph, node, below(&seed, count));
        }
        assert_proven(graph, least_of_all_subsets(&graph));
    }
}

/* The domination numbers of the 8 by 8 grid and torus, and of the 6-cube, are well known. */
static void proves_hard_graphs_of_64_nodes(void **state)
{
    (void)state;
    assert_proven(grid(8, false), 16);
    assert_proven(grid(8, true), 16);
    dt_bit_matrix cube = lone_nodes(64);
    for (size_t node = 0; node < 64; node++)
        for (size_t bit = 1; bit < 64; bit *= 2)
            join(&cube, node, node ^ bit);
    assert_proven(cube, 12);
}

static void proves_large_graphs_that_are_simple(void **state)
{
    (void)state;
    assert_proven(lone_nodes(2000), 2000);
    dt_bit_matrix ring = lone_nodes(1000);
    for (size_t node = 0; node < 1000; node++)
        join(&ring, node, (node + 1) % 1000);
    assert_proven(ring, 334);
}

/* The 16 by 16 grid needs 60. */
static void gives_honest_bounds_when_it_cannot_prove(void **state)
{
    (void)state;
    dt_cover cover = cover_of(grid(16, false));
    assert_in_range(cover.least_possible, 52, 59);
    assert_in_range(cover.size, 60, 70);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equals_the_least_of_all_subsets),
        cmocka_unit_test(proves_hard_graphs_of_64_nodes),
        cmocka_unit_test(proves_large_graphs_that_are_simple),
        cmocka_unit_test(gives_honest_bounds_when_it_cannot_prove),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
