/* Finds the format of a ridership file, reads it, and settles what single rows leave open. */
#include "analysis/demand/columns.h"
#include "analysis/demand/counts.h"

#include <stdio.h>
#include <sys/stat.h>

static const dt_warning_kind several_dates = {
    "several_dates", "row", "with a total over several dates, left out; the first starts on"};
static const dt_warning_kind guessed_thousands = {
    "guessed_thousands", NULL, "the mark in counts is taken to part thousands, as in"};

/* A row may give a span and weekdays of which just one date is meant. */
static bool settle_date(dt_count *count, bool day_first)
{
    dt_day first = dt_settle_date(count->date, day_first);
    dt_day last = dt_settle_date(count->last_date, day_first);
    count->date = first;
    unsigned dates = first == last;
    for (dt_day day = first; first < last && day <= last && dates < 2; day++)
        if ((count->weekdays & dt_weekday_bit(day)) && dates++ == 0)
            count->date = day;
    return dates == 1;
}

/* Settles the counts from `first` on, which are those of the table read last. */
static bool settle(dt_ridership *r, size_t first, dt_error *error)
{
    bool day_first = false;
    char decimal_mark = 0;
    const char *guessed = NULL;
    if (!dt_date_order(&r->date_clues, &day_first, error) ||
        !dt_settle_decimal_mark(&r->amount_clues, r->separator, &decimal_mark, &guessed, error)) {
        dt_error_prefix(error, "%s: ", r->table);
        return false;
    }
    if (guessed)
        dt_warn(&r->warnings, &guessed_thousands, r->table, dt_str_of(guessed));
    size_t kept = first;
    for (size_t i = first; i < r->counts.count; i++) {
        dt_count count = r->counts.items[i];
        count.boardings = (dt_amount){.value = dt_settle_amount(count.boardings, decimal_mark)};
        if (settle_date(&count, day_first))
            r->counts.items[kept++] = count;
        else
            dt_warn(&r->warnings, &several_dates, r->table,
                    dt_str_of(dt_date_text(count.date).text));
    }
    r->counts.count = kept;
    r->amount_clues = (dt_amount_clues){0};
    return true;
}

static bool read_ride_table(dt_ridership *r, const dt_source *source, dt_table_reader reader,
                            const char *name, const dt_options *options, dt_error *error)
{
    size_t first = r->counts.count;
    r->names_are_ids = true;
    r->table = reader.name = name;
    return dt_read_table(source, &reader, r, options, &r->warnings, error) &&
           settle(r, first, error);
}

static bool names_columns(const dt_options *options)
{
    return options->date_column || options->count_column || options->hour_column ||
           options->route_column;
}

static bool read_ride_feed(dt_ridership *r, const dt_source *source, const dt_options *options,
                           dt_error *error)
{
    const dt_table_reader *readers[] = {&dt_ridership_reader, &dt_board_alight_reader};
    const char *name = r->table;
    if (names_columns(options))
        return dt_fail(error, DT_ERROR_USAGE,
                       "%s: columns can be named only for a CSV file, not a zip or a folder", name);
    bool has_table = false;
    for (size_t i = 0; i < DT_COUNT(readers); i++) {
        has_table |= dt_source_find(source, readers[i]->name) != DT_NONE;
        if (!read_ride_table(r, source, *readers[i], readers[i]->name, options, error))
            return false;
    }
    r->table = name;
    return has_table || dt_fail(error, DT_ERROR_INPUT,
                                "%s: has neither ridership.txt nor board_alight.txt", name);
}

static const dt_table_reader *ride_reader_for(const dt_intern *names)
{
    if (dt_find_named_column(names, "ridership_start_date") != DT_NONE)
        return &dt_ridership_reader;
    bool has_stop_times = dt_find_named_column(names, "trip_id") != DT_NONE &&
                          dt_find_named_column(names, "record_use") != DT_NONE;
    return has_stop_times ? &dt_board_alight_reader : NULL;
}

static bool read_lone_table(dt_ridership *r, const dt_source *source, const dt_options *options,
                            dt_error *error)
{
    dt_wanted_column likely[DT_MAX_WANTED_COLUMNS];
    size_t likely_count = dt_likely_ridership_columns(options, likely);
    dt_intern names = {0};
    bool ok =
        dt_peek_columns(source, r->table, likely, likely_count, options, &names, error) &&
        (dt_intern_count(&names) > 0 || dt_fail(error, DT_ERROR_INPUT, "%s: is empty", r->table));
    const dt_table_reader *ride = ok && !names_columns(options) ? ride_reader_for(&names) : NULL;
    if (ride)
        ok = read_ride_table(r, source, *ride, r->table, options, error);
    else
        ok = ok && dt_read_plain_counts(r, source, &names, options, error) && settle(r, 0, error);
    dt_intern_free(&names);
    return ok;
}

/* Only a regular file is looked into: a pipe can be read just once. */
static bool is_zip_or_folder(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    char start[4] = "";
    FILE *file = fopen(path, "rb");
    bool is_zip = file && fread(start, 1, sizeof start, file) == sizeof start &&
                  memcmp(start, "PK\3\4", sizeof start) == 0;
    if (file)
        (void)fclose(file);
    return is_zip;
}

bool dt_read_ridership(dt_ridership *ridership, const dt_feed *feed, const char *path,
                       const dt_options *options, dt_error *error)
{
    ridership->feed = feed;
    bool is_feed = is_zip_or_folder(path);
    /* "member" is about the feed, which may be this very zip. */
    dt_options reading = *options;
    reading.member = feed->path && strcmp(feed->path, path) == 0 ? options->member : NULL;
    dt_source *source = is_feed ? dt_source_open(path, &reading, error)
                                : dt_source_open_file(path, ridership->table, &reading, error);
    bool ok =
        source && (is_feed ? read_ride_feed : read_lone_table)(ridership, source, &reading, error);
    dt_source_free(source);
    return ok && dt_find_lines(ridership, error);
}
