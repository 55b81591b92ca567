/* Lists the DayTypes of a feed, then writes their distances at three minutes as CSV.
 *
 *     cc list_daytypes.c $(pkg-config --cflags --libs daytype) -o list_daytypes
 *     ./list_daytypes ../sample-feed
 */
#include <daytype.h>

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Later versions may append columns, but every column keeps its name. */
static size_t column_named(const dt_table *table, const char *name)
{
    size_t column = 0;
    while (strcmp(dt_table_column_name(table, column), name) != 0)
        column++;
    return column;
}

static bool print_daytypes(const dt_table *table, dt_error *error)
{
    size_t daytype = column_named(table, "daytype");
    size_t trips = column_named(table, "num_trips");
    size_t label = column_named(table, "label");
    dt_cursor *cursor = dt_cursor_open(table, error);
    if (!cursor)
        return false;
    for (const dt_value *row; (row = dt_cursor_next(cursor));)
        printf("DT%" PRId64 ": %" PRId64 " trips; %s\n", row[daytype].integer, row[trips].integer,
               row[label].text);
    dt_cursor_close(cursor);
    return true;
}

static bool write_to_file(void *file, const char *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size;
}

static bool run(const char *path, const dt_options *options, dt_error *error)
{
    dt_feed *feed = dt_feed_open(path, options, error);
    dt_result *result = feed ? dt_compare(feed, options, error) : NULL;
    bool ok = result && print_daytypes(dt_result_table(result, "daytypes"), error) &&
              dt_table_write_csv(dt_result_table(result, "daytype_similarity"), options,
                                 write_to_file, stdout, error);
    dt_result_free(result);
    dt_feed_free(feed);
    return ok;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: list_daytypes FEED\n", stderr);
        return 2;
    }
    dt_error error;
    dt_options *options = dt_options_new(&error);
    bool ok =
        options && dt_options_set(options, "epsilon", "3", &error) && run(argv[1], options, &error);
    dt_options_free(options);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    return ok ? 0 : 2;
}
