#include "output/capture.h"
#include "output/grid.h"

static void assert_grid(int width, const char *expected)
{
    static const dt_grid_column columns[] = {
        {"Route", DT_GRID_FLEX}, {"Trips", DT_GRID_RIGHT}, {"Note", DT_GRID_LEFT}};
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 1};
    dt_grid_text(&grid, "前橋駅ゆき循環");
    dt_grid_count(&grid, 12345);
    dt_grid_text(&grid, "");
    dt_grid_format(&grid, "R%d", 2);
    dt_grid_fixed(&grid, 0.25, 1);
    dt_grid_text(&grid, "new");
    capture out;
    assert_true(
        dt_grid_finish(&grid, &(dt_options){.width = width}, capture_start(&out), &out.error));
    assert_captured(&out, expected);
}

static void aligns_without_trailing_spaces(void **state)
{
    (void)state;
    assert_grid(80, " Route            Trips  Note\n"
                    " 前橋駅ゆき循環  12,345\n"
                    " R2                 0.2  new\n");
}

static void cuts_only_flexible_columns(void **state)
{
    (void)state;
    assert_grid(25, " Route        Trips  Note\n"
                    " 前橋駅ゆ…   12,345\n"
                    " R2             0.2  new\n");
    assert_grid(20, " Route      Trips  Note\n"
                    " 前橋駅…   12,345\n"
                    " R2           0.2  new\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(aligns_without_trailing_spaces),
        cmocka_unit_test(cuts_only_flexible_columns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
