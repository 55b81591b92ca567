#include "gtfs/shapes.h"

#include "base/number.h"

enum {
    SHAPE_ID,
    LATITUDE,
    LONGITUDE,
    SEQUENCE
};

static const dt_wanted_column columns[] = {
    {"shape_id", false},
    {"shape_pt_lat", false},
    {"shape_pt_lon", false},
    {"shape_pt_sequence", false},
};

static const dt_warning_kind unusable_point = {"unusable_shape_point", "row",
                                               "with no usable position or sequence, left out"};
static const dt_warning_kind missing_shape = {"missing_shape", "shape",
                                              "named in trips.txt but without a line to follow"};

typedef struct {
    uint32_t shape;
    uint32_t row; /* keeps the file's order among equal sequences */
    int64_t sequence;
    dt_point point;
} shape_row;

typedef struct {
    const dt_intern *ids;
    const bool *wanted;
    DT_ARRAY(shape_row) rows;
} shape_reader;

static bool parse_row(const dt_rows *rows, shape_row *row)
{
    dt_point *point = &row->point;
    return dt_parse_whole(dt_rows_get(rows, SEQUENCE), &row->sequence) &&
           dt_parse_real(dt_rows_get(rows, LATITUDE), true, &point->lat) &&
           dt_parse_real(dt_rows_get(rows, LONGITUDE), true, &point->lon) &&
           fabs(point->lat) <= 90 && fabs(point->lon) <= 180 &&
           (point->lat != 0 || point->lon != 0);
}

static bool read_rows(void *state, dt_rows *rows)
{
    shape_reader *reader = state;
    dt_str last_id = dt_str_of("");
    uint32_t shape = DT_NONE;
    while (dt_rows_next(rows)) {
        dt_str id = dt_rows_get(rows, SHAPE_ID);
        if (!dt_str_equal(id, last_id))
            shape = dt_intern_find(reader->ids, id);
        last_id = id;
        if (shape == DT_NONE || !reader->wanted[shape])
            continue;
        shape_row row = {.shape = shape, .row = (uint32_t)reader->rows.count};
        if (!parse_row(rows, &row))
            dt_rows_warn(rows, &unusable_point);
        else if (!DT_PUSH(reader->rows, row, rows->error))
            return false;
    }
    return true;
}

static void forget_rows(void *state)
{
    ((shape_reader *)state)->rows.count = 0;
}

static int order_rows(const void *left, const void *right)
{
    const shape_row *a = left;
    const shape_row *b = right;
    if (a->shape != b->shape)
        return DT_ORDER(a->shape, b->shape);
    return a->sequence != b->sequence ? DT_ORDER(a->sequence, b->sequence)
                                      : DT_ORDER(a->row, b->row);
}

static bool gather(dt_shapes *shapes, shape_reader *reader, dt_error *error)
{
    uint32_t shape_count = dt_intern_count(reader->ids);
    shapes->starts = DT_NEW(size_t, (size_t)shape_count + 1, error);
    shapes->points = shapes->starts ? DT_NEW(dt_point, reader->rows.count, error) : NULL;
    if (!shapes->points)
        return false;
    if (reader->rows.count > 0)
        qsort(reader->rows.items, reader->rows.count, sizeof(shape_row), order_rows);
    for (size_t i = 0; i < reader->rows.count; i++) {
        shapes->points[i] = reader->rows.items[i].point;
        shapes->starts[reader->rows.items[i].shape + 1]++;
    }
    for (uint32_t shape = 0; shape < shape_count; shape++)
        shapes->starts[shape + 1] += shapes->starts[shape];
    return true;
}

static bool is_any_wanted(const shape_reader *reader)
{
    for (uint32_t shape = 0; shape < dt_intern_count(reader->ids); shape++)
        if (reader->wanted[shape])
            return true;
    return false;
}

bool dt_shapes_read(dt_shapes *shapes, const dt_source *source, const dt_intern *ids,
                    const bool *wanted, const dt_options *options, dt_warnings *warnings,
                    dt_error *error)
{
    static const dt_table_reader table = {.name = "shapes.txt",
                                          .columns = columns,
                                          .column_count = DT_COUNT(columns),
                                          .read = read_rows,
                                          .clear = forget_rows};
    *shapes = (dt_shapes){0};
    shape_reader reader = {.ids = ids, .wanted = wanted};
    bool ok = (!is_any_wanted(&reader) ||
               dt_read_table(source, &table, &reader, options, warnings, error)) &&
              gather(shapes, &reader, error);
    free(reader.rows.items);
    for (uint32_t shape = 0; ok && shape < dt_intern_count(ids); shape++)
        if (wanted[shape] && dt_shape_path(shapes, shape).count < 2)
            dt_warn(warnings, &missing_shape, table.name, dt_intern_get(ids, shape));
    if (!ok)
        dt_shapes_free(shapes);
    return ok;
}

void dt_shapes_free(dt_shapes *shapes)
{
    free(shapes->points);
    free(shapes->starts);
    *shapes = (dt_shapes){0};
}
