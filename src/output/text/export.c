#include "output/text/export.h"

#include "analysis/export/plan.h"
#include "output/grid.h"

/* "GTFS of DT3: " or "GTFS of 7 DayTypes: " */
static void put_subject(dt_sink *sink, const dt_result *result, const char *format)
{
    dt_value daytype = dt_result_fact(result, "daytype");
    dt_put_format(sink, "%s of ", format);
    if (daytype.is_null)
        dt_put_counted(sink, dt_result_fact(result, "num_daytypes").integer, "DayType");
    else
        dt_put_format(sink, "DT%d", (int)daytype.integer);
    dt_put(sink, ": ");
}

static void add_file(dt_grid *grid, const dt_planned_file *file)
{
    dt_grid_text(grid, file->name);
    if (file->rule) {
        dt_grid_count(grid, (int64_t)file->source_rows);
        dt_grid_count(grid, (int64_t)(file->source_rows - file->kept_rows));
        dt_grid_count(grid, (int64_t)file->written_rows);
    } else {
        dt_grid_text(grid, "-");
        dt_grid_text(grid, file->is_written ? "-" : "all");
        dt_grid_text(grid, file->is_written ? "all" : "-");
    }
    dt_grid_text(grid, file->note);
    dt_grid_style(grid, DT_STYLE_DIM);
}

static bool has_frequencies(const dt_gtfs_plan *plan)
{
    for (size_t i = 0; i < plan->files.count; i++)
        if (strcmp(plan->files.items[i].name, "frequencies.txt") == 0)
            return plan->files.items[i].is_written;
    return false;
}

bool dt_render_gtfs_export(const dt_result *result, const void *context, const dt_options *options,
                           dt_sink *sink, dt_error *error)
{
    static const dt_grid_column columns[] = {{"Table", DT_GRID_LEFT},
                                             {"Rows", DT_GRID_RIGHT},
                                             {"Dropped", DT_GRID_RIGHT},
                                             {"Written", DT_GRID_RIGHT},
                                             {"Why dropped", DT_GRID_FLEX}};
    const dt_gtfs_plan *plan = context;
    int64_t copied = dt_result_fact(result, "num_trips_copied").integer;
    put_subject(sink, result, "GTFS");
    dt_put_counted(sink, dt_result_fact(result, "num_trips_written").integer, "trip");
    dt_put(sink, " in ");
    dt_put_counted(sink, (int64_t)plan->services.count, "service");
    dt_put_char(sink, '\n');
    if (has_frequencies(plan))
        dt_put(sink, "These are rows of trips.txt, before frequencies are expanded.\n");
    if (copied > 0) {
        dt_put(sink, "Copied under new ids for each DayType they run on: ");
        dt_put_counted(sink, copied, "trip");
        dt_put_char(sink, '\n');
    }
    dt_put_char(sink, '\n');
    dt_grid grid = {.columns = columns, .column_count = DT_COUNT(columns), .indent = 2};
    for (size_t i = 0; i < plan->files.count; i++)
        add_file(&grid, &plan->files.items[i]);
    return dt_grid_finish(&grid, options, sink, error);
}

bool dt_render_network_export(const dt_result *result, const void *context,
                              const dt_options *options, dt_sink *sink, dt_error *error)
{
    (void)context, (void)options, (void)error;
    int64_t trips = dt_result_fact(result, "num_trips").integer;
    int64_t nodes = (int64_t)dt_table_row_count(dt_result_table(result, "nodes"));
    int64_t waits = (int64_t)dt_table_row_count(dt_result_table(result, "arcs")) - trips;
    put_subject(sink, result, "Time-space network");
    dt_put_counted(sink, nodes, "node");
    dt_put(sink, " at ");
    /* Every node but a terminal's last starts a wait. */
    dt_put_counted(sink, nodes - waits, "terminal");
    dt_put(sink, ", joined by ");
    dt_put_counted(sink, trips, "trip");
    dt_put(sink, " and ");
    dt_put_counted(sink, waits, "wait");
    dt_put_char(sink, '\n');
    return true;
}

static void put_share(dt_sink *sink, const char *what, int64_t count)
{
    if (count > 0)
        dt_put_format(sink, "  %s: %s\n", what, dt_count_text(count).text);
}

bool dt_render_geojson_export(const dt_result *result, const void *context,
                              const dt_options *options, dt_sink *sink, dt_error *error)
{
    (void)context, (void)options, (void)error;
    int64_t features = dt_result_fact(result, "num_features").integer;
    int64_t on_shapes = dt_result_fact(result, "num_features_on_shapes").integer;
    int64_t unplaced = dt_result_fact(result, "num_features_without_geometry").integer;
    put_subject(sink, result, "GeoJSON");
    dt_put_counted(sink, features, "Route Pattern");
    dt_put_char(sink, '\n');
    put_share(sink, "Along a shape", on_shapes);
    put_share(sink, "From stop to stop", features - on_shapes - unplaced);
    put_share(sink, "Without geometry, for lack of positions", unplaced);
    return true;
}
